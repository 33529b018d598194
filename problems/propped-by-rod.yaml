title: Canopy beam hung from a rod
beam:
  length: 5 m
  E: 200 GPa
  I: 90e6 mm^4
  points: {A: 0, B: 4 m, C: 5 m}
supports:
  - {type: fixed, at: A}
  - {type: rod, at: B, length: 2.5 m, E: 200 GPa, diameter: 10 mm}
loads:
  - {type: distributed, value: 6 kN/m}
find:
  - reaction at B
  - deflection at C

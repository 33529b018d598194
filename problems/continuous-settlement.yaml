title: Continuous beam with a settling support
beam:
  length: 11 m
  EI: 45 MN*m^2
  points: {A: 0, B: 6 m, C: 11 m}
supports:
  - {type: fixed, at: A}
  - {type: roller, at: B, settlement: 10 mm}
  - {type: roller, at: C}
loads:
  - {type: distributed, value: 15 kN/m, from: A, to: B}
  - {type: point, value: 50 kN, at: 9 m}
find:
  - reactions
  - shear left of B
  - deflection at 9 m

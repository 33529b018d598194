title: Overhanging beam with a tip load
beam:
  length: 8 m
  E: 200 GPa
  I: 50e6 mm^4
  points: {A: 0, B: 4 m, C: 8 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: 25 kN, at: C}
find:
  - deflection at C
  - slope at A

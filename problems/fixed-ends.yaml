title: Fixed-ended beam with an off-centre load
beam:
  length: 6 m
  EI: 12000 kN*m^2
  points: {A: 0, C: 2 m, B: 6 m}
supports:
  - {type: fixed, at: A}
  - {type: fixed, at: B}
loads:
  - {type: point, value: 54 kN, at: C}
find:
  - reactions
  - moment at C
  - deflection at C

title: Beam resting on two springs
beam:
  length: 4 m
  EI: 2000 kN*m^2
  points: {A: 0, C: 1.5 m, B: 4 m}
supports:
  - {type: spring, at: A, k: 400 kN/m}
  - {type: spring, at: B, k: 250 kN/m}
loads:
  - {type: point, value: 8 kN, at: C}
find:
  - deflection at C
  - slope at A

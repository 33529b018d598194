title: Cantilever stiffened near the wall
beam:
  length: 5 m
  EI: 9000 kN*m^2
  points: {A: 0, B: 3 m, C: 5 m}
  segments:
    - {from: A, to: B, EI: 2*EI}
supports:
  - {type: fixed, at: A}
loads:
  - {type: point, value: 12 kN, at: C}
  - {type: point, value: 8 kN, at: B}
find:
  - slope at C
  - deflection at C

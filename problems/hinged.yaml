title: Cantilever carrying a span through a hinge
beam:
  length: 9 m
  EI: 15 MN*m^2
  points: {A: 0, B: 3 m, C: 9 m}
  hinges: [B]
supports:
  - {type: fixed, at: A}
  - {type: roller, at: C}
loads:
  - {type: point, value: 10 kN, at: B}
  - {type: distributed, value: 4 kN/m, from: B, to: C}
find:
  - deflection at B
  - slope left of B
  - slope right of B

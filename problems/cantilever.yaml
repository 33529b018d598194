title: Cantilever with a load at its tip
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: fixed, at: A}
loads:
  - {type: point, value: P, at: B}
find:
  - slope at B
  - deflection at B
  - elastic curve

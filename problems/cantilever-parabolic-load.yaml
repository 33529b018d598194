title: Cantilever under a parabolic load
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: fixed, at: A}
loads:
  - {type: distributed, value: w0*(1 - x^2/L^2)}
find:
  - deflection at B
  - slope at B

title: Uniformly loaded cantilever, built in on the right
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: fixed, at: B}
loads:
  - {type: distributed, value: w}
find:
  - max slope
  - max deflection
  - elastic curve

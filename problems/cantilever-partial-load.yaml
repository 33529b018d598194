title: Cantilever loaded near its tip
beam:
  length: L
  points: {A: 0, B: a, C: L}
supports:
  - {type: fixed, at: A}
loads:
  - {type: distributed, value: w, from: B, to: C}
find:
  - slope at C
  - deflection at C

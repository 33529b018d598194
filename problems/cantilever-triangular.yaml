title: Cantilever under a triangular load
beam:
  length: L
supports:
  - {type: fixed, at: 0}
loads:
  - {type: distributed, start: w0, end: 0}
find:
  - slope at L
  - deflection at L
  - max moment

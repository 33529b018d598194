title: Simple span under a triangular load
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, start: 0, end: w0}
find:
  - slope at A
  - slope at B
  - max deflection

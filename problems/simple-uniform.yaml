title: Simple span under a uniform load
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: w}

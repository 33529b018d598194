title: Propped cantilever under a uniform load
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: fixed, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: w}
find:
  - reactions
  - slope at B
  - max deflection
  - inflection points

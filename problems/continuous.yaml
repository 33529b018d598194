title: Two equal continuous spans
beam:
  length: 2*L
  points: {A: 0, B: L, C: 2*L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
  - {type: roller, at: C}
loads:
  - {type: distributed, value: w}
find:
  - reactions
  - moment at B
  - slope at A

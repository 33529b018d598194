title: Simple span bent by a couple at one end
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: moment, value: M0, at: B, direction: counterclockwise}
find:
  - slope at A
  - slope at B
  - max deflection

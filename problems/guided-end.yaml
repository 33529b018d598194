title: Beam with a guided end
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: guided, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: w}
find:
  - deflection at A
  - slope at B

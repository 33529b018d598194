title: Overhang under its own weight
beam:
  length: 3*L/2
  points: {A: 0, B: L, C: 3*L/2}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: w}
find:
  - deflection at C
  - max sagging moment
  - max hogging moment

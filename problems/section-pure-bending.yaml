title: Strip bent into a circular arc, in letters
beam:
  length: L
  section: {shape: rectangle, width: b, depth: t}
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: moment, value: M0, at: A, direction: clockwise}
  - {type: moment, value: M0, at: B, direction: counterclockwise}
find:
  - max stress
  - radius of curvature at L/2
  - max deflection

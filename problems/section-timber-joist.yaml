title: Timber floor joist checked against span/360
beam:
  length: 4.2 m
  E: 11 GPa
  section: {shape: rectangle, width: 50 mm, depth: 225 mm}
  points: {A: 0, B: 4.2 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: 1.4 kN/m}
find:
  - max stress
  - max deflection
limit: L/360

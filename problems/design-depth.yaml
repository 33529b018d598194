title: Depth of a beam for a stress limit and a deflection limit
beam:
  length: 4.5 m
  E: 10 GPa
  section: {shape: rectangle, width: 100 mm, depth: h}
  points: {A: 0, B: 4.5 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: 5 kN/m}
find:
  - h
solve_for: h
such_that:
  - max stress <= 12 MPa
  - max deflection <= 15 mm

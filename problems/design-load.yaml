title: Greatest load on a steel cantilever
beam:
  length: 2.5 m
  E: 200 GPa
  section: {shape: I, width: 100 mm, depth: 200 mm, flange: 10 mm, web: 6 mm}
  points: {A: 0, B: 2.5 m}
supports:
  - {type: fixed, at: A}
loads:
  - {type: point, value: P, at: B}
find:
  - P
  - max stress
solve_for: P
such_that: deflection at B = 10 mm down

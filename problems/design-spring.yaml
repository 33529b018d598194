title: Spring that halves a cantilever's deflection
beam:
  length: 3 m
  EI: 2700 kN*m^2
  points: {A: 0, B: 3 m}
supports:
  - {type: fixed, at: A}
  - {type: spring, at: B, k: k}
loads:
  - {type: point, value: 6 kN, at: B}
find:
  - k
  - reaction at B
solve_for: k
such_that: deflection at B = -10 mm

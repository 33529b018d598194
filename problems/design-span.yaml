title: Longest span for a deflection of span/300
beam:
  length: L
  EI: 5000 kN*m^2
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: 8 kN/m}
find:
  - L
  - slope at A
solve_for: L
such_that: max deflection = L/300

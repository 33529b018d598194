title: Span with a partly fixed end
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A, kr: 3*EI/L}
  - {type: roller, at: B}
loads:
  - {type: point, value: P, at: L/2}
find:
  - reaction moment at A
  - slope at A
  - deflection at L/2

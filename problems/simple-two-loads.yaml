title: Simple span with two point loads
beam:
  length: 9 m
  EI: 48 MN*m^2
  points: {A: 0, B: 9 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: 24 kN, at: 2 m}
  - {type: point, value: 36 kN, at: 6 m}
find:
  - reactions
  - slope at A
  - max deflection

title: Simple span with an off-centre load
beam:
  length: L
  points: {A: 0, C: a, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: P, at: C}
find:
  - deflection at C
  - slope at A
  - max deflection
assume: [a > L/2]

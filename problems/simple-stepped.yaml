title: Simple span with a stiffer middle, EI left as a letter
beam:
  length: 12 m
  points: {A: 0, C: 3 m, D: 6 m, F: 9 m, B: 12 m}
  segments:
    - {from: C, to: F, EI: 2*EI}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: 40 kN, at: D}
find:
  - slope at A
  - deflection at D

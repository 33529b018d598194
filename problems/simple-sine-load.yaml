title: Simple span under a sine load
beam:
  length: L
  points: {A: 0, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: w0*sin(pi*x/L)}
find:
  - reactions
  - max deflection
  - elastic curve

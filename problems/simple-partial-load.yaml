title: Simple span with a partial load and a couple
beam:
  length: 10 m
  E: 200 GPa
  I: 120e6 mm^4
  points: {A: 0, B: 10 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: 6 kN/m, from: 2 m, to: 6 m}
  - {type: moment, value: 20 kN*m, at: 8 m, direction: clockwise}
find:
  - deflection at 4 m
  - max deflection
  - max moment

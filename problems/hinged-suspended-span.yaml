title: Bridge with a suspended span
beam:
  length: 26 m
  EI: 180 MN*m^2
  points: {A: 0, B: 8 m, G: 10 m, H: 16 m, C: 18 m, D: 26 m}
  hinges: [G, H]
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
  - {type: roller, at: C}
  - {type: roller, at: D}
loads:
  - {type: distributed, value: 10 kN/m, from: A, to: B}
  - {type: point, value: 60 kN, at: 12 m}
find:
  - reactions
  - deflection at G
  - max deflection

title: Roof truss with a heated tie and a short post
truss:
  EA: 120 MN
  joints: {A: [0, 0], B: [4 m, 0], C: [8 m, 0], D: [4 m, 3 m]}
  members: [[A, B], [B, C], [A, D], [D, C], [B, D]]
supports:
  - {type: pin, at: A}
  - {type: roller, at: C}
loads:
  - {type: point, value: 30 kN, at: D}
  - {type: temperature, member: [A, B], change: 40, alpha: 12e-6}
  - {type: misfit, member: [B, D], value: -3 mm}
find:
  - deflection at B
  - horizontal deflection at C

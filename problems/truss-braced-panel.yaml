title: Cross-braced panel
truss:
  EA: 80 MN
  joints: {A: [0, 0], B: [3 m, 0], C: [3 m, 2 m], D: [0, 2 m]}
  members: [[A, B], [B, C], [C, D], [D, A], [A, C], [B, D]]
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: 25 kN, at: D, direction: right}
find:
  - member forces
  - horizontal deflection at D

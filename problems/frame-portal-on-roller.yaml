title: Portal frame free to spread
frame:
  EI: 24 MN*m^2
  joints: {A: [0, 0], B: [0, 4 m], C: [6 m, 4 m], D: [6 m, 0]}
  members: [[A, B], [B, C], [C, D]]
supports:
  - {type: pin, at: A}
  - {type: roller, at: D}
loads:
  - {type: distributed, member: [B, C], value: 10 kN/m}
  - {type: point, value: 8 kN, at: B, direction: right}
find:
  - horizontal deflection at D
  - rotation at A

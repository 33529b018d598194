title: Bracket held by a tie
frame:
  EI: 3000 kN*m^2
  joints: {A: [0, 0], B: [4 m, 0], C: [5 m, 0], D: [0, 3 m]}
  members: [[A, B], [B, C], {ends: [B, D], pinned: [B], EA: 20 MN}]
supports:
  - {type: pin, at: A}
  - {type: pin, at: D}
loads:
  - {type: point, value: 12 kN, at: C}
find:
  - force in B-D
  - deflection at C

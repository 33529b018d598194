title: Fixed portal frame under a side load
frame:
  joints: {A: [0, 0], B: [0, L], C: [L, L], D: [L, 0]}
  members: [[A, B], [B, C], [C, D]]
supports:
  - {type: fixed, at: A}
  - {type: fixed, at: D}
loads:
  - {type: point, value: P, at: B, direction: right}
find:
  - reactions
  - horizontal deflection at B

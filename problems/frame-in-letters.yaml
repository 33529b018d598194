title: Bent cantilever, in letters
frame:
  joints: {A: [0, 0], B: [0, h], C: [L, h]}
  members: [[A, B], [B, C]]
supports:
  - {type: fixed, at: A}
loads:
  - {type: distributed, member: [B, C], value: w}
find:
  - horizontal deflection at C
  - rotation at C
  - strain energy

title: Two-bar wall bracket, in letters
truss:
  joints: {A: [0, 0], B: [L, 0], C: [0, L]}
  members: [[A, B], [B, C]]
supports:
  - {type: pin, at: A}
  - {type: pin, at: C}
loads:
  - {type: point, value: P, at: B}
find:
  - deflection at B

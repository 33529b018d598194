title: Two-pinned portal frame, in US units
frame:
  E: 29000 ksi
  I: 420 in^4
  joints: {A: [0, 0], B: [0, 12 ft], C: [20 ft, 12 ft], D: [20 ft, 0]}
  members: [[A, B], [B, C], [C, D]]
supports:
  - {type: pin, at: A}
  - {type: pin, at: D}
loads:
  - {type: point, member: [B, C], at: 8 ft, value: 10 kip}
find:
  - reactions
  - horizontal deflection at B

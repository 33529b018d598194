title: Closed box frame loaded on its roof
frame:
  EI: 10 MN*m^2
  joints: {A: [0, 0], B: [0, 2 m], C: [4 m, 2 m], D: [4 m, 0]}
  members: [[A, B], [B, C], [C, D], [D, A]]
supports:
  - {type: pin, at: A}
  - {type: roller, at: D}
loads:
  - {type: distributed, member: [B, C], value: 12 kN/m}
find:
  - rotation at B
  - force in B-C

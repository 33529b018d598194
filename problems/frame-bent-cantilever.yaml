title: Bent cantilever with a stiffer post
frame:
  E: 200 GPa
  I: 40e6 mm^4
  joints: {A: [0, 0], B: [0, 3 m], C: [2 m, 3 m]}
  members: [{ends: [A, B], I: 80e6 mm^4}, [B, C]]
supports:
  - {type: fixed, at: A}
loads:
  - {type: point, value: 6 kN, at: C}
find:
  - deflection at C

title: Load hung from three bars
truss:
  joints: {A: [-L, L], B: [0, L], C: [L, L], D: [0, 0]}
  members: [[A, D], [B, D], [C, D]]
supports:
  - {type: pin, at: A}
  - {type: pin, at: B}
  - {type: pin, at: C}
loads:
  - {type: point, value: P, at: D}
find:
  - force in B-D
  - deflection at D

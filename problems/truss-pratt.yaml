title: Pratt truss
truss:
  E: 200 GPa
  area: 1500 mm^2
  joints: {A: [0, 0], B: [3 m, 0], C: [6 m, 0], D: [9 m, 0], E: [12 m, 0], F: [3 m, 4 m], G: [6 m, 4 m], H: [9 m, 4 m]}
  members: [[A, B], [B, C], [C, D], [D, E], [A, F], [F, G], [G, H], [H, E], [B, F], [C, G], [D, H], [F, C], [H, C]]
supports:
  - {type: pin, at: A}
  - {type: roller, at: E}
loads:
  - {type: point, value: 40 kN, at: B}
  - {type: point, value: 60 kN, at: C}
find:
  - force in F-C
  - deflection at C

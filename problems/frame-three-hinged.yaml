title: Three-hinged gable frame
frame:
  EI: 50 MN*m^2
  joints: {A: [0, 0], B: [0, 3 m], C: [4 m, 6 m], D: [8 m, 3 m], F: [8 m, 0]}
  members: [[A, B], [B, C], [C, D], [D, F]]
  hinges: [C]
supports:
  - {type: pin, at: A}
  - {type: pin, at: F}
loads:
  - {type: point, value: 30 kN, at: C}
  - {type: distributed, member: [A, B], value: 4 kN/m, direction: right}
find:
  - reactions
  - deflection at C

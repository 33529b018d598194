title: Central load, solved in letters and then in numbers
beam:
  length: L
  E: E
  I: I
  points: {A: 0, C: L/2, B: L}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: P, at: C}
find:
  - slope at A
  - max deflection
given: {L: 5 m, P: 40 kN, E: 200 GPa, I: 85e6 mm^4}

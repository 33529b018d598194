title: Balcony joist
statement: >
  A steel joist projects 2.4 m from a wall. Decking loads its first 1.8 m with 4 kN/m, and a planter at the edge
  of the decking adds 3 kN. How far does the tip C drop, and through what angle does it turn?
beam:
  length: 2.4 m
  E: 205 GPa
  I: 23.6e6 mm^4
  points: {A: 0, B: 1.8 m, C: 2.4 m}
supports:
  - {type: fixed, at: A}
loads:
  - {type: distributed, value: 4 kN/m, from: A, to: B}
  - {type: point, value: 3 kN, at: B}
find:
  - deflection at C
  - slope at C

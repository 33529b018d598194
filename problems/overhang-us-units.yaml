title: Beam overhanging both ends, in US units
beam:
  length: 28 ft
  E: 29000 ksi
  I: 340 in^4
  points: {A: 0, B: 4 ft, C: 22 ft, D: 28 ft}
supports:
  - {type: pin, at: B}
  - {type: roller, at: C}
loads:
  - {type: point, value: 5 kip, at: A}
  - {type: distributed, start: 1 kip/ft, end: 2 kip/ft, from: B, to: C}
  - {type: moment, value: 12 kip*ft, at: D, direction: clockwise}
find:
  - deflection at D
  - max deflection between B and C
  - inflection points

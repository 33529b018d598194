title: Box girder built from rectangles
beam:
  length: 16 ft
  E: 1600 ksi
  section:
    shape: built
    rectangles:
      - {width: 8 in, depth: 12 in, bottom: 0}
      - {width: 14 in, depth: 2 in, bottom: 12 in}
    holes:
      - {width: 5 in, depth: 9 in, bottom: 2 in}
  points: {A: 0, B: 16 ft}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: point, value: 4 kip, at: 6 ft}
find:
  - max strain
  - radius of curvature at 6 ft

title: T-beam that both sags and hogs
beam:
  length: 7 m
  E: 200 GPa
  section: {shape: T, width: 160 mm, depth: 200 mm, flange: 20 mm, web: 15 mm}
  points: {A: 0, B: 5 m, C: 7 m}
supports:
  - {type: pin, at: A}
  - {type: roller, at: B}
loads:
  - {type: distributed, value: 6 kN/m}
find:
  - max tensile stress
  - max compressive stress

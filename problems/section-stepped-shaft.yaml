title: Stepped shaft, most stressed where the moment is not greatest
beam:
  length: 900 mm
  E: 200 GPa
  section: {shape: circle, diameter: 30 mm}
  points: {A: 0, B: 400 mm, C: 900 mm}
  segments:
    - {from: A, to: B, section: {shape: tube, diameter: 50 mm, thickness: 6 mm}}
supports:
  - {type: fixed, at: A}
loads:
  - {type: point, value: 500 N, at: C}
find:
  - max stress
  - deflection at C

# A harmonic series from four turns; the fixed angle between them colours it.
version: 1
title: Matrix 75
voices:
  matrix-75:
    signal: { type: sine, frequency: 1000 }
    gain: -15
    motion:
      type: rotation
      start: [0, 0, 3]
      steps:
        - { axis: x, rate: 12000 }
        - { axis: y, rate: 6000 }
        - { axis: z, rate: 2000 }
        - { axis: x, angle: 30 }
        - { axis: y, rate: 1000 }
    doppler: off
    attenuation: off
    trail: { seconds: 0.05 }

# Harmonics of 1 kHz from four turns: the even ones in X and Z, and the odd ones in Y.
version: 1
title: Matrix 75
voices:
  matrix-75:
    signal: { type: sine, frequency: 1000 }
    gain: -21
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

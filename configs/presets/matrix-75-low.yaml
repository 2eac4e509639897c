# Harmonics of 500 Hz up to 12 kHz: the even ones in X and Z, and the odd ones in Y.
version: 1
title: Matrix 75, low
voices:
  matrix-75-low:
    signal: { type: sine, frequency: 500 }
    gain: -18
    motion:
      type: rotation
      start: [0, 0, 3]
      steps:
        - { axis: x, rate: 6000 }
        - { axis: y, rate: 3000 }
        - { axis: z, rate: 2000 }
        - { axis: x, angle: 30 }
        - { axis: y, rate: 500 }
    doppler: off
    attenuation: off
    trail: { seconds: 0.05 }

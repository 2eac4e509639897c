# Harmonics of 1 kHz over the whole band, from two wide oscillating turns.
version: 1
title: Matrix 76
voices:
  matrix-76:
    signal: { type: sine, frequency: 1000 }
    gain: -21
    motion:
      type: rotation
      start: [3, 0, 0]
      steps:
        - { axis: z, oscillate: { depth: 143.239, frequency: 7000 } }
        - { axis: x, angle: 45 }
        - { axis: z, oscillate: { depth: 143.239, frequency: 2000 } }
    doppler: off
    attenuation: off
    trail: { seconds: 0.05 }

# A 2 kHz sine, turned into six partials from 4 to 20 kHz.
version: 1
title: Matrix 71
voices:
  matrix-71:
    signal: { type: sine, frequency: 2000 }
    gain: -21
    motion:
      type: rotation
      start: [3, 0, 0]
      steps:
        - { axis: z, angle: 60 }
        - { axis: x, rate: 12000 }
        - { axis: y, rate: 6000 }
    doppler: off
    attenuation: off
    trail: { seconds: 0.05 }

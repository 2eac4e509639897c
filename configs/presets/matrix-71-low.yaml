# A 200 Hz sine, turned into six partials from 400 to 2,000 Hz.
version: 1
title: Matrix 71, low
voices:
  matrix-71-low:
    signal: { type: sine, frequency: 200 }
    gain: -18
    motion:
      type: rotation
      start: [3, 0, 0]
      steps:
        - { axis: z, angle: 60 }
        - { axis: x, rate: 1200 }
        - { axis: y, rate: 600 }
    doppler: off
    attenuation: off
    trail: { seconds: 0.05 }

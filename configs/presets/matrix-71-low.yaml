# Two turns after a fixed one, whose angle weighs the partials.
version: 1
title: Matrix 71, low
voices:
  matrix-71-low:
    signal: { type: sine, frequency: 200 }
    gain: -15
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

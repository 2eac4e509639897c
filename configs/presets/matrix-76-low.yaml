# A 250 Hz tone in front, with a few odd harmonics from two narrow oscillating turns.
version: 1
title: Matrix 76, low
voices:
  matrix-76-low:
    signal: { type: sine, frequency: 250 }
    gain: -18
    motion:
      type: rotation
      start: [3, 0, 0]
      steps:
        - { axis: z, oscillate: { depth: 17.189, frequency: 3500 } }
        - { axis: x, angle: 45 }
        - { axis: z, oscillate: { depth: 34.377, frequency: 1000 } }
    doppler: off
    attenuation: off
    trail: { seconds: 0.05 }

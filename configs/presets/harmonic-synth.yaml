# A soft 220 Hz tone with a few steady overtones.
version: 1
title: Harmonic Synth
voices:
  harmonic-synth:
    signal: { type: sine, frequency: 220 }
    gain: -15
    motion:
      type: bounce
      shape: triangle
      x: { speed: 290.01, bounds: [-0.33719, 0.33719] }
      y: { speed: 157.61, bounds: [-0.18448, 0.18448] }
      z: { speed: 194.55, bounds: [-0.22666, 0.22666] }
    doppler: symmetric
    attenuation: inverse
    trail: { seconds: 0.5 }

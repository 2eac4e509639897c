# A fluttering 180 Hz tone, each of whose overtones is a cluster of partials.
version: 1
title: Airy Synth
voices:
  airy-synth:
    signal: { type: sine, frequency: 179.75 }
    gain: -15
    motion:
      type: bounce
      shape: square
      x: { speed: 229.02, bounds: [-0.71067, 0.71067] }
      y: { speed: 211.93, bounds: [-0.59722, 0.59722] }
      z: { speed: 231.56, bounds: [-0.68867, 0.68867] }
    doppler: symmetric
    attenuation: inverse
    trail: { seconds: 0.36 }

# A bright, throbbing bass with partials every 37 Hz, from passes near the speed of sound.
version: 1
title: Synth 4
voices:
  synth-4:
    signal: { type: sine, frequency: 150 }
    gain: -14
    motion:
      type: bounce
      shape: triangle
      x: { speed: 321.1, bounds: [-0.5246, 0.5246] }
      y: { speed: 286.2, bounds: [-0.97188, 0.97188] }
      z: { speed: 222.95, bounds: [-1.5097, 1.5097] }
    doppler: physical
    attenuation: inverse
    trail: { seconds: 0.35 }

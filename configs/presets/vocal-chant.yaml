# A drone near 79 Hz, whose upper partials open and close.
version: 1
title: Vocal Chant
voices:
  vocal-chant:
    signal: { type: sine, frequency: 163.01 }
    gain: -14
    motion:
      type: bounce
      shape: saw
      x: { speed: 268.88, bounds: [-0.86568, 0.86568] }
      y: { speed: 250.91, bounds: [-0.78972, 0.78972] }
      z: { speed: 288.71, bounds: [-0.91445, 0.91445] }
    doppler: physical
    attenuation: inverse
    trail: { seconds: 1 }

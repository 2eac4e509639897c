# An 86 Hz tone that starts bright, and then phases slowly about its sixth harmonic.
version: 1
title: Electric Guitar
voices:
  electric-guitar:
    signal: { type: sine, frequency: 520.57 }
    gain: -15
    motion:
      type: bounce
      shape: saw
      x: { speed: 277.49, bounds: [-0.80135, 0.80135] }
      y: { speed: 273.91, bounds: [-0.79727, 0.79727] }
      z: { speed: 271.54, bounds: [-0.78872, 0.78872] }
    doppler: symmetric
    attenuation: inverse
    trail: { seconds: 0.16 }

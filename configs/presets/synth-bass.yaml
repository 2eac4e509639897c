# A tone near 126 Hz from three axes at the speed of sound, which pulses once a second.
version: 1
title: Synth Bass
voices:
  synth-bass:
    signal: { type: sine, frequency: 257.79 }
    gain: -15
    motion:
      type: bounce
      shape: saw
      x: { speed: 340, bounds: [-0.67434, 0.67434] }
      y: { speed: 340, bounds: [-0.68, 0.68] }
      z: { speed: 340, bounds: [-0.3235, 0.3235] }
    doppler: symmetric
    attenuation: inverse
    trail: { seconds: 0.41 }

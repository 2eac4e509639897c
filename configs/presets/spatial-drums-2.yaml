# A busy roll of low, falling tones, with an accent about every second.
version: 1
title: Spatial Drums 2
voices:
  spatial-drums-2:
    signal: { type: triangle, frequency: 101.92 }
    gain: -3
    motion:
      type: bounce
      shape: square
      x: { speed: 340, bounds: [-16.73, 16.73] }
      y: { speed: 340, bounds: [-41.57, 41.57] }
      z: { speed: 291.2, bounds: [-9.98, 9.98] }
    doppler: equal-depth
    attenuation: inverse
    trail: { seconds: 1 }

# Far and fast: each pass by the listener is a drum, in a pattern that two axes make.
version: 1
title: Spatial Drums
voices:
  spatial-drums:
    signal: { type: triangle, frequency: 101.92 }
    gain: -6
    motion:
      type: bounce
      shape: square
      x: { speed: 0, bounds: [-16.73, 16.73] }
      y: { speed: 340, bounds: [-59.26, 59.26] }
      z: { speed: 291.2, bounds: [-57.41, 57.41] }
    doppler: physical
    attenuation: inverse
    trail: { seconds: 1 }

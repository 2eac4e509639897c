# About three drum hits a second, each a click and a falling tone, with shifting accents.
version: 1
title: Spatial Drums
voices:
  spatial-drums:
    signal: { type: triangle, frequency: 101.92 }
    gain: -5
    motion:
      type: bounce
      shape: square
      x: { speed: 0, bounds: [-16.73, 16.73] }
      y: { speed: 340, bounds: [-59.26, 59.26] }
      z: { speed: 291.2, bounds: [-57.41, 57.41] }
    doppler: physical
    attenuation: inverse
    trail: { seconds: 1 }

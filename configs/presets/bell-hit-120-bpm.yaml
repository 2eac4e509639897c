# One axis and one side, so that it strikes about twice a second.
version: 1
title: Bell Hit 120 BPM
voices:
  bell-hit-120-bpm:
    signal: { type: sine, frequency: 575.54 }
    gain: -9
    motion:
      type: bounce
      shape: sine
      x: { speed: 266.51, bounds: [-24.08, 0] }
    doppler: equal-depth
    attenuation: inverse-square
    trail: { seconds: 1 }

# A short, falling chirp twice a second, from one axis behind the listener.
version: 1
title: Bell Hit 120 BPM
voices:
  bell-hit-120-bpm:
    signal: { type: sine, frequency: 575.54 }
    gain: -8
    motion:
      type: bounce
      shape: sine
      x: { speed: 266.51, bounds: [-24.08, 0] }
    doppler: equal-depth
    attenuation: inverse-square
    trail: { seconds: 1 }

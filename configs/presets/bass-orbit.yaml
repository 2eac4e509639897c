# A 56 Hz bass scanned from its own orbit, which brightens about twice a second.
version: 1
title: Bass Orbit
voices:
  bass-orbit:
    signal: { type: scan, frequency: 343.1 }
    gain: -10
    motion:
      type: bounce
      shape: saw
      x: { speed: 278.92, bounds: [-0.24785, 0.24785] }
      y: { speed: 290.77, bounds: [-0.32544, 0.32544] }
      z: { speed: 272.73, bounds: [-0.40679, 0.40679] }
    doppler: symmetric
    attenuation: inverse
    trail: { seconds: 0.16 }

# A dark 42.5 Hz bass scanned from its own orbit, which opens every 2.5 s.
version: 1
title: Scan Bass 1
voices:
  scan-bass-1:
    signal: { type: scan, frequency: 1001 }
    gain: -10
    motion:
      type: bounce
      shape: saw
      x: { speed: 27.52, bounds: [-0.1, 0.1] }
      y: { speed: 138.35, bounds: [-0.81344, 0.81344] }
      z: { speed: 207.63, bounds: [-0.55269, 0.67328] }
    doppler: symmetric
    attenuation: inverse
    trail: { seconds: 0.16 }

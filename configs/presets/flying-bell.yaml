# A tone that flies 50 m behind the listener, and swoops back with a tremble every 1.2 s.
version: 1
title: Flying Bell
voices:
  flying-bell:
    signal: { type: sine, frequency: 617.09 }
    gain: -7
    motion:
      type: bounce
      shape: sine
      x: { speed: 136.83, bounds: [-50.42, 0.21] }
      y: { speed: 35.56, bounds: [-1.0133, 1.0133] }
      z: { speed: 45.33, bounds: [-1.0906, 1.0906] }
    doppler: physical
    attenuation: inverse
    trail: { seconds: 1 }

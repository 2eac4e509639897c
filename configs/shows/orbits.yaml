# Raise the speed of any bouncing voice and its motion turns from a path into a timbre.
version: 1
title: Orbits
voices:
  # Slow enough to follow by ear: a figure through the whole sphere, with the vibrato of its own Doppler shift.
  wander:
    signal: { type: sine, frequency: 330 }
    gain: -10
    motion:
      type: bounce
      x: { speed: 9, bounds: [-4.2, 4.2] }
      y: { speed: 12.3, bounds: [-3.8, 3.8] }
      z: { speed: 7.1, bounds: [-2.4, 3.6] }
    trail: { seconds: 2, color: '#ffb347' }

  # Fast enough to be heard as tone: x and y modulate 165 Hz at 27.5 and 55 Hz, a little out of tune so that the figure turns.
  weave:
    signal: { type: sine, frequency: 165 }
    gain: -15
    motion:
      type: bounce
      x: { speed: 190.9, bounds: [-2.2, 2.2] }
      y: { speed: 329.1, bounds: [-1.9, 1.9] }
      z: { speed: 94.2, bounds: [0, 2.2] }
    trail: { seconds: 0.6, color: '#4fc3f7' }

  # A tilted ring, 55 times a second: each speaker hears it as a train of pulses.
  halo:
    signal: { type: sine, frequency: 440 }
    gain: -14
    motion:
      type: rotation
      start: [1.6, 0, 4.3]
      steps:
        - { axis: z, rate: 55 }
        - { axis: y, angle: 38 }
        - { axis: z, rate: 0.21 }
    trail: { seconds: 0.3, color: '#b388ff' }

  # A low note that circles the room, looping as it goes.
  moon:
    signal: { type: sine, frequency: 110 }
    gain: -6
    motion:
      type: rotation
      start: [4.6, 0, 0.9]
      steps:
        - { axis: x, rate: 1.5 }
        - { axis: y, angle: -18 }
        - { axis: z, rate: -0.125 }
    trail: { seconds: 2, color: '#69f0ae' }

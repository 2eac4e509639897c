# Perihelion: four minutes in D, which then begin again.
#
#   0:00  Apart    slow orbits, a bass and a tune                            Dm  Bb  F  C
#   0:48  Infall   three comets gather speed: vibrato, pulse, flutter        Dm  F  Gm  Bb  C  A
#   1:44  Tone     their speed is now the pitch, and climbs from 170 m/s     D  F  G  Bb  C
#   2:20           to the speed of sound                                     D
#   2:32  Grains   the orbits burst, and slow down through tuned intervals   D  G  F  Gm
#   3:16  Return   the tune comes back, and comes to rest                    Bb  F  Gm  A  D
version: 1
title: Perihelion

voices:
  # Yours to play: no curve holds its speeds or bounds. Raise a speed, and its drift becomes vibrato and then tone.
  wanderer:
    signal: { type: sine, frequency: 440 }
    gain: -23
    motion:
      type: bounce
      x: { speed: 3.1, bounds: [-3, 3] }
      y: { speed: 4.3, bounds: [-3.2, 3.2] }
      z: { speed: 2.3, bounds: [-0.8, 3] }
    panner: { type: vbap, centre: 0.6 }
    trail: { seconds: 7, color: '#fff1c9', width: 0.4, dot: 2.4, follow: 0.4 }

  # The bass, which swells each time that its orbit brings it near.
  planet:
    signal: { type: triangle, frequency: 73.42 }
    motion: { type: kepler, rate: 0.16667, distance: 3.4, eccentricity: 0.4, inclination: 40, periapsis: 250, precession: 0.025 }
    panner: { type: vbap, spread: 0.3 }
    trail: { seconds: 5, color: '#ff6b4a', width: 0.6, dot: 4, follow: 1 }

  # The tune, which circles overhead. The strike of each note is a tiny, fast bounce that dies away.
  bells:
    signal: { type: sine }
    gain: -9
    chain: sky
    motion:
      type: swarm
      count: 1
      variation: 0
      lock: bounds
      x: { speed: 620, ratio: 0.25 }
      z: { speed: 420, ratio: 0.16667 }
      envelope: { attack: 0.002, decay: 0.9, sustain: 0.1, release: 1, curve: natural }
      centre: { type: rotation, start: [1.9, 0, 1.7], steps: [{ axis: z, rate: 0.14 }] }
    trail: { seconds: 1.6, color: '#ffd24a', width: 0.35, dot: 2.6, follow: 1 }
    notes:
      type: list
      loop: 240
      polyphony: 3
      attack: 0.004
      decay: 5
      sustain: 0
      release: 2
      curve: natural
      list: [ # [at, key, length, velocity]
        # Apart
        [0, D4, 3, 110], [0.75, A4, 3, 96], [1.5, E5, 3, 104], [2.25, F5, 3, 116], [4.5, E5, 2, 92], [5.25, C5, 2, 88],
        [6, D5, 3, 104], [9, A4, 2, 84], [10.5, C5, 2, 90],
        [12, Bb3, 3, 110], [12.75, F4, 3, 96], [13.5, C5, 3, 104], [14.25, D5, 3, 116], [16.5, C5, 2, 92],
        [17.25, A4, 2, 88], [18, F5, 3, 104], [21, D5, 2, 88], [22.5, E5, 2, 94],
        [24, F4, 3, 110], [24.75, C5, 3, 98], [25.5, G5, 3, 104], [26.25, A5, 3, 112], [28.5, G5, 2, 92],
        [29.25, E5, 2, 88], [30, F5, 3, 104], [33, C5, 2, 88], [34.5, D5, 2, 92],
        [36, E5, 3, 108], [37.5, G4, 3, 90], [39, D5, 3, 98], [42, C5, 3, 96], [43.5, G4, 2, 84], [45, E4, 3, 88],
        # Infall: the first four notes, closer each time
        [48, D4, 2, 110], [48.6, A4, 2, 100], [49.2, E5, 2, 106], [49.8, F5, 3, 116], [54, E5, 2, 98], [54.6, C5, 2, 94],
        [55.2, D5, 3, 108],
        [60, F4, 2, 112], [60.5, C5, 2, 102], [61, G5, 2, 106], [61.5, A5, 3, 114], [66, G5, 2, 100], [66.5, E5, 2, 96],
        [67, F5, 3, 110],
        [72, G4, 2, 114], [72.4, D5, 2, 104], [72.8, A5, 2, 106], [73.2, Bb5, 3, 112], [77, A5, 2, 102],
        [77.4, F5, 2, 100], [77.8, G5, 3, 112],
        [82, Bb4, 2, 116], [82.3, F5, 2, 108], [82.6, A5, 2, 108], [82.9, Bb5, 2, 114], [86, D5, 2, 110],
        [86.3, F5, 2, 108], [86.6, Bb5, 2, 114],
        [90, C5, 2, 118], [90.22, E5, 2, 110], [90.44, G5, 2, 112], [90.66, C6, 2, 112], [93.5, E5, 2, 112],
        [93.72, G5, 2, 112], [93.94, C6, 2, 112],
        [97, A4, 2, 120], [97.16, D5, 2, 114], [97.32, E5, 2, 116], [97.48, A5, 2, 118], [100.5, C#5, 2, 118],
        [100.66, E5, 2, 118], [100.82, A5, 2, 120], [102.5, C#6, 2, 112],
        # Tone
        [104, D5, 4], [104, D6, 4, 108],
        [140, D5, 3], [140.75, A5, 3], [141.5, E5, 3], [142.25, F#5, 3], [144.5, E5, 2], [145.25, F#5, 2], [146, A5, 3],
        [149, D6, 3, 118],
        # Return
        [196, Bb3, 3, 104], [197, F4, 3, 92], [198, C5, 3, 98], [199, D5, 3, 110], [202, C5, 2, 88], [203, A4, 3, 84],
        [206, F4, 3, 100], [207, C5, 3, 90], [208, G5, 3, 94], [209, A5, 3, 100], [212, F5, 3, 88],
        [214, G4, 3, 94], [215.2, D5, 3, 88], [216.4, Bb4, 3, 90], [220, E5, 3, 90], [221.5, D5, 3, 82], [223.5, C#5, 3, 82],
        [226, D4, 4, 104], [227.3, A4, 4, 88], [228.8, E5, 4, 86], [230.6, F#5, 5, 90], [234, D5, 5, 76],
      ]

  # The harmony. Its notes enter one by one, and so follow one another round a knot.
  choir:
    signal: { type: triangle }
    gain: -17
    chain: sky
    motion: { type: knot, p: 2, q: 5, rate: 0.04, radius: 2.8, tube: 1.1, height: 2.2 }
    trail: { seconds: 6, color: '#3fd6b0', width: 0.45, follow: 1 }
    notes:
      type: list
      loop: 240
      polyphony: 4
      attack: 2.5
      release: 2
      list: [
        [12, F3, 10, 90], [14, D4, 8, 90], [24, A3, 10, 96], [25.5, C4, 9, 96], [36, G3, 10, 100], [37.5, E4, 9, 96],
        [48, F3, 10, 104], [49, A3, 9, 104], [60, A3, 10, 108], [61, F4, 9, 104], [72, Bb3, 8, 112], [73, G4, 7, 108],
        [82, D4, 6, 116], [82.7, F4, 6, 116], [90, E4, 5, 120], [90.6, G4, 5, 120], [97, E4, 5], [99.5, C#4, 3],
        [112, A4, 6, 112], [120, B4, 5, 116], [120.5, G4, 5, 116], [127, D5, 5, 120], [127.5, Bb4, 5, 120],
        [134, E5, 4], [134.4, C5, 4], [140, F#5, 10], [140.4, D5, 10], [142, A4, 8],
        [168, B3, 8, 80], [178, A3, 9, 88], [179.5, C4, 8, 84], [188, Bb3, 7, 92],
        [196, F3, 8, 100], [197.5, D4, 7, 100], [206, A3, 6, 98], [207, C4, 5, 98], [214, Bb3, 4, 96], [215, D4, 4, 94],
        [220, A3, 14, 92], [221, E4, 4, 88], [226, F#3, 8, 92], [228, D4, 6, 84],
      ]

  # Three comets, each with a long axis of its own. A bound of 1.47 m makes D1 at 170 m/s and D2 at 340; a half and a
  # third of that make its harmonics. The short bounds are a little out of tune, so that the figures turn.
  comet-1:
    signal: { type: sine, frequency: 146.83 }
    doppler: physical
    chain: sky
    motion: { type: bounce, y: { bounds: [-1.472, 1.472] }, z: { bounds: [0, 0.7355] } }
    panner: &soft { type: vbap, centre: 0.6 }
    trail: { seconds: 0.5, color: '#4aa8ff', follow: 1 }
  comet-2:
    signal: { type: sine, frequency: 174.61 }
    doppler: physical
    chain: sky
    motion: { type: bounce, x: { bounds: [-0.7346, 0.7346] }, z: { bounds: [0, 1.4685] } }
    panner: *soft
    trail: { seconds: 0.5, color: '#a87bff', follow: 1 }
  comet-3:
    signal: { type: sine, frequency: 220 }
    doppler: physical
    chain: sky
    motion: { type: bounce, x: { bounds: [-0.4903, 0.4903] }, y: { bounds: [-0.7348, 0.7348] } }
    panner: *soft
    trail: { seconds: 0.5, color: '#ff5fa8', follow: 1 }

  # An orbit that is its own waveform, and so plays the root that the comets' speed makes.
  sun:
    signal: { type: scan }
    doppler: off
    attenuation: off
    motion: { type: bounce, x: { bounds: [-1.47, 1.47] }, y: { bounds: [-0.735, 0.735] } }
    panner: { type: vbap, spread: 1 }
    trail: { seconds: 0, dot: 0 }

  # A crown for the climax: seven waves to each turn.
  corona:
    signal: { type: sine, frequency: 587.33 }
    motion:
      type: rotation
      start: [4.6, 0, 0]
      steps: [{ axis: y, angle: -32, oscillate: { depth: 17, frequency: 84.1 } }, { axis: z, rate: 12 }]
    trail: { seconds: 0.4, color: '#ffc14a', width: 0.6, follow: 1 }

  # A breath before each arrival.
  wind:
    signal: { type: noise }
    doppler: off
    motion: { type: spiral, rate: 1.25, turns: 1, radius: 1.2, elevation: 25 }
    trail: { seconds: 0.8, color: '#cfe4ff', width: 0.15, dot: 0, follow: 1 }

  # Each pass by the listener is a grain, which falls by (c + v)/(c − v): an octave at c/3, a fifth at c/5, a third at c/9.
  sparks:
    signal: { type: sine, frequency: 587.33 }
    doppler: physical
    attenuation: inverse-square
    chain: tumble
    motion:
      type: swarm
      count: 5
      variation: 0.015
      x: { speed: 5, bounds: [-17, 17], shape: square }
      y: { speed: 1.9, bounds: [-1.4, 1.4] }
      z: { speed: 1.3, bounds: [-1.2, 1.2] }
    panner: *soft
    trail: { seconds: 1.2, color: '#9ff3ff', width: 0.6, dot: 2, follow: 1, reach: 100 }
  embers:
    signal: { type: triangle, frequency: 196 }
    doppler: physical
    attenuation: inverse-square
    chain: tumble
    motion:
      type: swarm
      count: 4
      seed: 3
      variation: 0.015
      x: { speed: 1.1, bounds: [-1.4, 1.4] }
      y: { speed: 5, bounds: [-25.5, 25.5], shape: square }
      z: { speed: 1.7, bounds: [-1.2, 1.2] }
    panner: *soft
    trail: { seconds: 1.2, color: '#ff8a3c', width: 0.8, dot: 2, follow: 1, reach: 100 }

# Turning changes no distance, so it moves a voice round the room and leaves its Doppler shift alone.
chains:
  sky:
    steps:
      - { axis: z, rate: 0.0875 }
      - { axis: x, oscillate: { depth: 18, frequency: 0.05 } }
  tumble:
    steps:
      - { axis: x, rate: 0.2 }
      - { axis: y, rate: 0.075 }
      - { axis: z, rate: 0.125 }

# Points are [at, value, shape]. Every curve ends at 240 s where it began. `&name` names a list, and `*name` uses it again.
automation:
  # The form of the piece is this one curve.
  speed: { type: curve, loop: true, address: /voices/comet-1/motion/x/speed, points: &speed [
    [0, 1.5], [36, 1.5], [60, 6, exponential], [82, 28, exponential], [104, 170, exponential],
    [111, 170], [112, 202.17], [119, 202.17], [120, 226.92], [126, 226.92], [127, 269.86], [133, 269.86], [134, 302.91],
    [138.5, 302.91], [140, 340], [158, 340], [178, 60, exponential], [196, 6, exponential], [214, 1.5, exponential], [240, 1.5]] }
  speed-1y: { type: curve, loop: true, address: /voices/comet-1/motion/y/speed, points: *speed }
  speed-1z: { type: curve, loop: true, address: /voices/comet-1/motion/z/speed, points: *speed }
  speed-2x: { type: curve, loop: true, address: /voices/comet-2/motion/x/speed, points: *speed }
  speed-2y: { type: curve, loop: true, address: /voices/comet-2/motion/y/speed, points: *speed }
  speed-2z: { type: curve, loop: true, address: /voices/comet-2/motion/z/speed, points: *speed }
  speed-3x: { type: curve, loop: true, address: /voices/comet-3/motion/x/speed, points: *speed }
  speed-3y: { type: curve, loop: true, address: /voices/comet-3/motion/y/speed, points: *speed }
  speed-3z: { type: curve, loop: true, address: /voices/comet-3/motion/z/speed, points: *speed }
  speed-sun-x: { type: curve, loop: true, address: /voices/sun/motion/x/speed, points: *speed }
  speed-sun-y: { type: curve, loop: true, address: /voices/sun/motion/y/speed, points: *speed }

  # The long axes close in to make the tone, and fly open to break it.
  front: { type: curve, loop: true, address: /voices/comet-1/motion/x/bounds/1, points: [
    [0, 5], [88, 5], [104, 1.47, exponential], [151, 1.47], [155, 54, exponential], [166, 54], [196, 5, exponential], [240, 5]] }
  back: { type: curve, loop: true, address: /voices/comet-1/motion/x/bounds/0, points: [
    [0, -5], [88, -5], [104, -1.47, exponential], [151, -1.47], [155, -54, exponential], [166, -54], [196, -5, exponential], [240, -5]] }
  left: { type: curve, loop: true, address: /voices/comet-2/motion/y/bounds/1, points: [
    [0, 4], [88, 4], [104, 1.47, exponential], [151, 1.47], [156, 36, exponential], [166, 36], [196, 4, exponential], [240, 4]] }
  right: { type: curve, loop: true, address: /voices/comet-2/motion/y/bounds/0, points: [
    [0, -4], [88, -4], [104, -1.47, exponential], [151, -1.47], [156, -36, exponential], [166, -36], [196, -4, exponential], [240, -4]] }
  up: { type: curve, loop: true, address: /voices/comet-3/motion/z/bounds/1, points: [
    [0, 3], [88, 3], [104, 1.47, exponential], [151, 1.47], [157, 27, exponential], [166, 27], [196, 3, exponential], [240, 3]] }
  down: { type: curve, loop: true, address: /voices/comet-3/motion/z/bounds/0, points: [
    [0, -3], [88, -3], [104, -1.47, exponential], [151, -1.47], [157, -27, exponential], [166, -27], [196, -3, exponential], [240, -3]] }

  # The swarms slow from c/3 to c/5 to c/9, and then to a walk.
  sparks-speed: { type: curve, loop: true, address: /voices/sparks/motion/x/speed, points: &passes [
    [0, 5], [140, 5], [150, 113.33], [165, 113.33], [166, 68], [177, 68], [178, 37.78], [187, 37.78], [196, 5, exponential], [240, 5]] }
  embers-speed: { type: curve, loop: true, address: /voices/embers/motion/y/speed, points: *passes }

  # Pitches. From 1:44 to 2:32 the comets are a few cents off harmonics 4, 5 and 6 of their own motion, so they beat.
  wanderer-pitch: { type: curve, loop: true, address: /voices/wanderer/signal/frequency, points: [
    [0, 440], [18, 349.23, step], [30, 440, step], [36, 392, step], [48, 440, step], [60, 523.25, step], [72, 587.33, step],
    [90, 659.26, step], [104, 587.33, step], [112, 523.25, step], [120, 587.33, step], [134, 659.26, step], [140, 587.33, step],
    [152, 440, step], [166, 392, step], [178, 329.63, step], [188, 293.66, step], [196, 349.23, step], [214, 392, step],
    [220, 440, step], [240, 440]] }
  planet-pitch: { type: curve, loop: true, address: /voices/planet/signal/frequency, points: [
    [0, 73.42], [12, 58.27, step], [24, 87.31, step], [36, 65.41, step], [48, 73.42, step], [60, 87.31, step], [72, 98, step],
    [82, 116.54, step], [90, 130.81, step], [97, 110, step], [104, 73.42, step], [166, 98, step], [178, 87.31, step],
    [188, 98, step], [196, 58.27, step], [206, 87.31, step], [214, 98, step], [220, 110, step], [226, 73.42, step], [240, 73.42]] }
  comet-1-pitch: { type: curve, loop: true, address: /voices/comet-1/signal/frequency, points: [
    [0, 130.81], [48, 146.83, step], [60, 174.61, step], [72, 196, step], [82, 174.61, step], [90, 196, step], [97, 164.81, step],
    [104, 146.83, step], [111, 146.83], [112, 174.61], [119, 174.61], [120, 196], [126, 196], [127, 233.08], [133, 233.08],
    [134, 261.63], [138.5, 261.63], [140, 293.66], [151, 293.66], [157, 73.42, exponential], [166, 98, step], [178, 87.31, step],
    [188, 146.83, step], [206, 130.81, step], [240, 130.81]] }
  comet-2-pitch: { type: curve, loop: true, address: /voices/comet-2/signal/frequency, points: [
    [0, 293.66], [60, 261.63, step], [72, 233.08, step], [90, 261.63, step], [97, 220, step],
    [104, 185, step], [111, 185], [112, 220], [119, 220], [120, 246.94], [126, 246.94], [127, 293.66], [133, 293.66],
    [134, 329.63], [138.5, 329.63], [140, 369.99], [151, 369.99], [157, 146.83, exponential], [178, 174.61, step],
    [188, 233.08, step], [220, 293.66, step], [240, 293.66]] }
  comet-3-pitch: { type: curve, loop: true, address: /voices/comet-3/signal/frequency, points: [
    [0, 349.23], [72, 293.66, step], [90, 329.63, step],
    [104, 220, step], [111, 220], [112, 261.63], [119, 261.63], [120, 293.66], [126, 293.66], [127, 349.23], [133, 349.23],
    [134, 392], [138.5, 392], [140, 440], [151, 440], [157, 220, exponential], [166, 246.94, step], [178, 261.63, step],
    [188, 293.66, step], [220, 349.23, step], [240, 349.23]] }

  # Entries and exits, in dB.
  wanderer-breath: { type: lfo, address: /voices/wanderer/gain, depth: 3, frequency: 0.08333, phase: -90 }
  planet-level: { type: curve, loop: true, address: /voices/planet/gain, points: [
    [0, -17], [48, -16], [103, -13], [108, -33], [111, -90], [162, -90], [167, -25], [196, -16], [228, -16], [239, -34], [240, -17]] }
  comet-1-level: { type: curve, loop: true, address: /voices/comet-1/gain, points: [
    [0, -90], [33, -90], [38, -29], [82, -23], [104, -20], [134, -17], [140, -15], [151, -15], [156, -17], [166, -23], [178, -27], [204, -30],
    [213, -43], [216, -90], [240, -90]] }
  comet-2-level: { type: curve, loop: true, address: /voices/comet-2/gain, points: [
    [0, -90], [46, -90], [51, -31], [82, -25], [104, -22], [134, -19], [140, -17], [151, -17], [156, -21], [166, -28], [178, -31], [196, -33],
    [204, -45], [207, -90], [240, -90]] }
  comet-3-level: { type: curve, loop: true, address: /voices/comet-3/gain, points: [
    [0, -90], [58, -90], [63, -32], [82, -26], [104, -22], [134, -19], [140, -17], [151, -17], [156, -22], [166, -30], [178, -33], [190, -37],
    [196, -47], [199, -90], [240, -90]] }
  sun-level: { type: curve, loop: true, address: /voices/sun/gain, points: [
    [0, -90], [101, -90], [104, -21], [134, -19], [140, -17], [151, -17], [155, -41], [157, -90], [240, -90]] }
  corona-level: { type: curve, loop: true, address: /voices/corona/gain, points: [
    [0, -90], [134, -90], [137, -34], [140, -15], [151, -15], [157, -44], [159, -90], [240, -90]] }
  wind-level: { type: curve, loop: true, address: /voices/wind/gain, points: [
    [0, -90], [92, -90], [95, -59], [103.8, -33], [107, -63], [108, -90], [131, -90], [133, -57], [139.8, -31], [144, -63], [145, -90], [240, -90]] }
  sparks-level: { type: curve, loop: true, address: /voices/sparks/gain, points: [
    [0, -90], [150, -90], [153, -10], [178, -11], [190, -16], [200, -31], [204, -90], [240, -90]] }
  embers-level: { type: curve, loop: true, address: /voices/embers/gain, points: [
    [0, -90], [153, -90], [158, -9], [178, -10], [190, -15], [198, -32], [202, -90], [240, -90]] }

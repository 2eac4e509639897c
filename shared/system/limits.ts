/** The stated limits. Input past one is refused by name. */
export const LIMITS = {
  emitters: 4096,
  channel: 512,
  textBytes: 16 * 1024 * 1024,
  nesting: 32,
  metres: 1000,
  messagesPerSecond: 50_000,
  rotationSteps: 256,
  polyphony: 64,
  /** Of any list in a show or a venue. */
  listEntries: 4096,
  /** Of a path in a table. */
  pathRows: 20_000,
  /** Automated parameters, shared chains and chords. */
  outlets: 4096,
  speed: 1000,
  /** Of a sound file that notes play, and that so cannot stream. */
  sampleSeconds: 600,
  /** From the far corner of the bounds at the slowest speed of sound. Sound from further off is no later. */
  flightSeconds: 9,
  slowestSound: 200,
  renderSeconds: 366 * 86_400,
} as const;

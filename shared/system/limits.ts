/** The stated limits. Input past one is refused by name. */
export const LIMITS = {
  emitters: 4096,
  channel: 512,
  textBytes: 16 * 1024 * 1024,
  nesting: 32,
  metres: 1000,
  messagesPerSecond: 50_000,
  rotationSteps: 256,
  slowestSound: 200,
  renderSeconds: 366 * 86_400,
} as const;

import type { Timing } from '../audio/kernels.js';
import { frameFloats } from '../audio/frame.js';
import { codeOf } from '../system/refusal.js';

/** A send never waits, and closing drops what is queued. */
export const NEVER_WAIT = { sendTimeout: 0, linger: 0 };

const QUEUE_SECONDS = 1;
const QUEUE_BYTES = 64 * 1024 * 1024;

/** How many blocks may queue for one subscriber before it starts to lose them. */
export function queueLength({ sampleRate, blockSize }: Timing, emitters: number): number {
  return Math.max(
    8,
    Math.ceil(Math.min((QUEUE_SECONDS * sampleRate) / blockSize, QUEUE_BYTES / (4 * frameFloats(emitters, blockSize)))),
  );
}

/** Returns whether the message was queued. A full queue, an absent peer or a closed socket loses it. */
export async function trySend(
  socket: { closed: boolean; send(parts: Uint8Array[]): Promise<void> },
  parts: Uint8Array[],
): Promise<boolean> {
  if (socket.closed) return false;
  try {
    await socket.send(parts);
    return true;
  } catch (error) {
    if (codeOf(error) === 'EAGAIN' || codeOf(error) === 'EHOSTUNREACH') return false;
    throw error;
  }
}

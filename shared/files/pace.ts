const SLICE_MILLISECONDS = 0.6;

let sliceEnds = 0;
let nextTurn: Promise<void> | undefined;

/**
 * Runs a short piece of work. All such pieces share one slice of each turn of the event loop, and the rest wait for
 * a later turn, so that decoding and planning never hold up the timers that pace the audio.
 */
export async function paced<T>(work: () => T): Promise<T> {
  while (nextTurn && performance.now() > sliceEnds) await nextTurn;
  if (!nextTurn) {
    sliceEnds = performance.now() + SLICE_MILLISECONDS;
    nextTurn = new Promise((resolve) => {
      setImmediate(() => {
        nextTurn = undefined;
        resolve();
      });
    });
  }
  return work();
}

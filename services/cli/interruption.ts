/** Offline work that was stopped before its end. */
export class Interruption extends Error {
  constructor() {
    super('interrupted; nothing was written');
  }
}

/**
 * Aborts on Ctrl-C or another request to end. A node that `up` started also stops when `up` says so or goes away, which
 * works where there are no signals and when `up` has been killed.
 */
export function stopSignal(): AbortSignal {
  const controller = new AbortController();
  const stop = () => controller.abort(new Interruption());
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, stop);
  if (process.env.PERIPHON_SUPERVISED && process.send) {
    process.on('message', stop).on('disconnect', stop);
    if (!process.connected) stop();
  }
  return controller.signal;
}

export function whenAborted(signal: AbortSignal): Promise<void> {
  return new Promise((done) => (signal.aborted ? done() : signal.addEventListener('abort', () => done())));
}

/** A running node, as the command line sees it. */
export interface Service {
  /** Where a browser finds it. */
  address?: string;
  /** Settles if the node ends by itself: at its last second, or on a fault. */
  ended: Promise<void>;
  close(): Promise<void>;
}

type Release = () => unknown;

/** Starts a service. What `start` hands to `hold` is released in reverse order, on closing or if starting fails. */
export async function openService(
  start: (hold: (release: Release) => void) => Promise<Omit<Service, 'close'>>,
): Promise<Service> {
  const held: Release[] = [];
  const close = async () => {
    for (let release; (release = held.pop());) await release();
  };
  try {
    return { ...(await start((release) => held.push(release))), close };
  } catch (error) {
    await close();
    throw error;
  }
}

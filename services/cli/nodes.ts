// The commands that each run one node.
import { constants, setPriority } from 'node:os';
import type { Service } from '../../shared/system/service.js';
import { loadVenue } from '../../shared/venue/load.js';
import { stopSignal, whenAborted } from './interruption.js';

export interface VenueFlag {
  venue?: string;
}

export interface MasterFlags extends VenueFlag {
  wait: number;
  log?: string;
}

export interface BankFlags extends VenueFlag {
  record?: string;
  seconds?: number;
}

/** What a node tells `up` once it is running. */
export interface Ready {
  address?: string;
}

export async function runNode(start: () => Promise<Service>): Promise<void> {
  const stop = stopSignal();
  const service = await start();
  try {
    const { address } = service;
    if (process.env.PERIPHON_SUPERVISED) process.send?.({ address } satisfies Ready, () => undefined);
    else if (address) process.stdout.write(`${address}\n`);
    await Promise.race([service.ended, whenAborted(stop)]);
  } finally {
    await service.close();
  }
}

/** Sound comes before pictures, where the system allows it. Threads that are started afterwards inherit this. */
function askForPriority(): void {
  try {
    setPriority(constants.priority.PRIORITY_HIGH);
  } catch {
    // An ordinary user may only lower it.
  }
}

export function master(show: string | undefined, flags: MasterFlags): Promise<void> {
  askForPriority();
  return runNode(async () => {
    const [{ startMaster }, { loadShow }] = await Promise.all([
      import('../audio-master/index.js'),
      import('../../shared/show/load.js'),
    ]);
    return startMaster(await loadShow(show), await loadVenue(flags.venue), flags);
  });
}

export function speakers(name: string, flags: BankFlags): Promise<void> {
  askForPriority();
  return runNode(async () =>
    (await import('../speaker-node/index.js')).startBank(await loadVenue(flags.venue), name, flags),
  );
}

export function control(flags: VenueFlag): Promise<void> {
  return runNode(async () => (await import('../control/index.js')).startControl(await loadVenue(flags.venue)));
}

import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { Scenery } from '../../shared/picture/scenery.js';
import { loadShow } from '../../shared/show/load.js';
import { type Logger, openLog } from '../../shared/system/log.js';
import { missingPackages } from '../../shared/system/optional.js';
import { Refusal } from '../../shared/system/refusal.js';
import { loadVenue, venueWarnings } from '../../shared/venue/load.js';
import { addressOf } from '../../shared/wire/endpoint.js';
import { ChildNode } from './child-node.js';
import { stopSignal, whenAborted } from './interruption.js';

export interface UpOptions {
  venue?: string;
  seconds?: number;
  record?: string;
  log?: string;
}

/** A sound card's driver can hang while it opens, and a second try almost always works. */
const START_MS = 30_000;
const TRIES = 2;
/** The master is told to outwait those tries, so that every bank has the show's first sample. */
const WAIT_SECONDS = (TRIES * START_MS) / 1000 + 10;

const flag = (name: string, value: string | number | undefined) => (value === undefined ? [] : [`--${name}=${value}`]);

class Cluster {
  #nodes: ChildNode[] = [];
  #stopping = false;

  constructor(private readonly log: Logger) {}

  /** Resolves once the node is running. Where it cannot, it has said why on standard error. */
  async start(label: string, args: string[]): Promise<ChildNode> {
    for (let tries = 1; !this.#stopping; tries++) {
      const node = new ChildNode(label, args);
      this.#nodes.push(node);
      const ready = await Promise.race([node.ready, sleep(START_MS, 'late' as const, { ref: false })]);
      if (typeof ready === 'object') return node;
      node.kill();
      await node.exited;
      if (!ready || tries === TRIES) break;
      this.log.warn(`${label} hangs while starting; trying again`);
    }
    throw new Refusal(`${label} did not start`);
  }

  /** Reports a node that fails. The others go on. */
  async watch(node: ChildNode): Promise<boolean> {
    const well = await node.exited;
    if (!well && !this.#stopping) this.log.error(`${node.label} has ended unexpectedly`);
    return well;
  }

  async stop(): Promise<void> {
    this.#stopping = true;
    await Promise.all(this.#nodes.map((node) => node.stop()));
  }
}

/** Runs every node of a venue on this machine, until Ctrl-C or the last second. */
export async function up(showName: string | undefined, options: UpOptions): Promise<void> {
  const log = openLog('up');
  const show = await loadShow(showName);
  const venue = await loadVenue(options.venue);
  for (const [name, projector] of Object.entries(venue.projectors))
    await new Scenery(venue, name, () => undefined).check(projector);
  for (const part of ['master', 'control'] as const) addressOf(venue, part);
  for (const warning of [...venueWarnings(venue), ...missingPackages()]) log.warn(warning);
  const stop = stopSignal();
  const cluster = new Cluster(log);
  const place = flag('venue', venue.file);

  async function run(): Promise<void> {
    // These two hold the ports. Starting them first means that a clash leaves no recordings behind.
    const [master, control] = await Promise.all([
      cluster.start('the master', [
        'master',
        ...place,
        ...flag('wait', WAIT_SECONDS),
        ...flag('log', options.log),
        '--',
        show.file,
      ]),
      cluster.start('the control service', ['control', ...place]),
    ]);
    const startBank = (name: string) => {
      const record = options.record === undefined ? undefined : join(options.record, `${name}.wav`);
      return cluster.start(`bank ${name}`, [
        'speakers',
        ...place,
        ...flag('record', record),
        ...flag('seconds', options.seconds),
        '--',
        name,
      ]);
    };
    const startProjector = (name: string) => cluster.start(`projector ${name}`, ['projector', ...place, '--', name]);
    const [banks, projectors] = await Promise.all([
      Promise.all(Object.keys(venue.banks).map(startBank)),
      Promise.all(Object.keys(venue.projectors).map(startProjector)),
    ]);
    process.stdout.write(
      `Periphon is playing. Open ${(await control.ready)?.address} to see, hear and change it; Ctrl-C stops it.\n`,
    );
    for (const node of [control, ...projectors]) void cluster.watch(node);
    const allBanks = Promise.all(banks.map((bank) => cluster.watch(bank)));
    const timed = options.seconds === undefined ? [] : [allBanks];
    const endings = await Promise.race([master.exited.then((well) => [well]), ...timed]);
    if (endings.includes(false)) throw new Refusal('the show did not play to its end');
  }

  try {
    await Promise.race([whenAborted(stop), run()]);
  } catch (error) {
    // Ctrl-C reaches the nodes too, and one that was still starting dies of it before we hear the signal.
    await sleep(50);
    if (!stop.aborted) throw error;
  } finally {
    await cluster.stop();
  }
}

import { open } from 'node:fs/promises';
import { openOutput, writeAll } from '../../shared/files/output.js';
import { Refusal, orRefuse } from '../../shared/system/refusal.js';
import { loadVenue, nodeNamed } from '../../shared/venue/load.js';
import { startProjector } from '../render-node/index.js';
import { type VenueFlag, runNode } from './nodes.js';

export interface ProjectorFlags extends VenueFlag {
  headless?: boolean;
  fps?: number;
  out?: string;
}

const DEFAULT_FPS = 60;

/** Frames are written as they come, since a reader may be waiting for them. */
async function writerTo(out: string): Promise<(frame: Buffer) => Promise<void>> {
  if (out === '-') {
    if (process.stdout.isTTY) throw new Refusal('standard output is a terminal; pipe it to a program, or name a file');
    const output = await openOutput(out);
    return (frame) => output.write(frame);
  }
  const handle = await orRefuse(`cannot write ${out}`, () => open(out, 'w'));
  return (frame) => orRefuse(`cannot write ${out}`, () => writeAll(handle, frame));
}

export function projector(name: string, flags: ProjectorFlags): Promise<void> {
  return runNode(async () => {
    const { headless, fps, out } = flags;
    if (!headless && (fps !== undefined || out !== undefined)) throw new Refusal('--fps and --out go with --headless');
    const venue = await loadVenue(flags.venue);
    nodeNamed(venue, 'projector', venue.projectors, name);
    const write = out === undefined ? undefined : await writerTo(out);
    return startProjector(venue, name, headless ? { fps: fps ?? DEFAULT_FPS, write } : undefined);
  });
}

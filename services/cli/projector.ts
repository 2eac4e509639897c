import { type FileHandle, open } from 'node:fs/promises';
import { resolve } from 'node:path';
import { openOutput, writeAll } from '../../shared/files/output.js';
import { Refusal, orRefuse } from '../../shared/system/refusal.js';
import { loadVenue } from '../../shared/venue/load.js';
import { startProjector } from '../render-node/index.js';
import { type VenueFlag, runNode } from './nodes.js';

export interface ProjectorFlags extends VenueFlag {
  headless?: boolean;
  fps?: number;
  out?: string;
}

const DEFAULT_FPS = 60;

/** Frames are written as they come, since a reader may be waiting. A file stays as it is until the first of them. */
async function writerTo(out: string): Promise<(frame: Buffer) => Promise<void>> {
  if (out === '-') {
    if (process.stdout.isTTY) throw new Refusal('standard output is a terminal; pipe it to a program, or name a file');
    const output = await openOutput(out);
    return (frame) => output.write(frame);
  }
  let handle: FileHandle | undefined;
  return (frame) => orRefuse(`cannot write ${out}`, async () => writeAll((handle ??= await open(out, 'w')), frame));
}

export function projector(name: string, flags: ProjectorFlags): Promise<void> {
  return runNode(async () => {
    const { headless, fps, out } = flags;
    if (!headless && (fps !== undefined || out !== undefined)) throw new Refusal('--fps and --out go with --headless');
    const venue = await loadVenue(flags.venue);
    if (out !== undefined && resolve(out) === resolve(venue.file))
      throw new Refusal(`cannot write ${out}: it is one of the files being read`);
    const write = out === undefined ? undefined : await writerTo(out);
    return startProjector(venue, name, headless ? { fps: fps ?? DEFAULT_FPS, write } : undefined);
  });
}

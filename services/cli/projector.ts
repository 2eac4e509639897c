import { loadVenue } from '../../shared/venue/load.js';
import { startProjector } from '../render-node/index.js';
import { type VenueFlag, runNode } from './nodes.js';

export type ProjectorFlags = VenueFlag;

export function projector(name: string, flags: ProjectorFlags): Promise<void> {
  return runNode(async () => startProjector(await loadVenue(flags.venue), name));
}

import type { Role } from '../wire/protocol.js';
import type { Venue } from './schema.js';

export interface VenueNode {
  role: Role;
  name: string;
}

/** Every process that a venue runs. */
export function venueNodes({ banks, projectors }: Venue): VenueNode[] {
  const named = (role: Role, names: string[]) => names.map((name) => ({ role, name }));
  return [
    ...named('master', ['master']),
    ...named('bank', Object.keys(banks)),
    ...named('projector', Object.keys(projectors)),
    ...named('control', ['control']),
  ];
}

import { edited } from '../schema/edit.js';
import { type Path, descend } from '../schema/node.js';
import { Refusal } from '../system/refusal.js';
import { type Venue, venueValidator } from './schema.js';

/** The venue with one parameter changed. Only those that the schema marks `live`, and what is under them, can be. */
export function editedVenue(venue: Venue, path: Path, value: unknown): Venue {
  // A loaded venue is also a valid written one.
  const { file: _file, ...written } = venue;
  const after = edited(venueValidator, written, path, value);
  const live = path.some((_, index) => descend(venueValidator.json, venue, path.slice(0, index + 1)).node?.live);
  if (!live) throw new Refusal('this cannot change while the show runs');
  const [section = ''] = path;
  return { ...venue, [section]: after[section as keyof typeof after] };
}

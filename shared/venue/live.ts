import { deskProblems, everyStrip } from '../mixer/desk/check.js';
import { edited } from '../schema/edit.js';
import { type Path, descend } from '../schema/node.js';
import { Refusal } from '../system/refusal.js';
import { type Venue, venueValidator } from './schema.js';

/** The venue with one parameter changed. Only those that the schema marks `live`, and what is under them, can be. */
export function editedVenue(venue: Venue, path: Path, value: unknown): Venue {
  const nodeAt = (length: number) => descend(venueValidator.json, venue, path.slice(0, length)).node;
  if (nodeAt(path.length) && !path.some((_, index) => nodeAt(index + 1)?.live))
    throw new Refusal('this cannot change while the show runs');
  // Only the section that changes is checked again, as the one key of a venue with no speakers.
  const section = String(path[0]) as keyof Venue;
  const written = { version: 1, layout: [], ...(nodeAt(1) && { [section]: venue[section] }) };
  const checked: Partial<Record<keyof Venue, unknown>> = edited<object>(venueValidator, written, path, value);
  const after: Venue = { ...venue, [section]: checked[section] };
  const [problem] = deskProblems(after);
  if (problem) throw new Refusal(problem.cause);
  return section === 'speakers' ? { ...after, speakers: everyStrip(after) } : after;
}

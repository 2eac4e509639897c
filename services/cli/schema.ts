import { showValidator } from '../../shared/show/schema.js';
import { venueValidator } from '../../shared/venue/schema.js';
import { answer } from './columns.js';

export function schema(kind: 'show' | 'venue'): void {
  answer(true, (kind === 'show' ? showValidator : venueValidator).json, []);
}

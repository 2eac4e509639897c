import { Track } from '../frame';
import { addPlane } from './planes';

/** The signal as it is, on one bus. */
export function straight(_context: usize, track: Track, buses: usize, _stride: usize): void {
  addPlane(buses, track.signal, 1);
}

import { isMidi, readMidi } from '../../../shared/files/midi.js';
import { type Kind, counted } from './kind.js';

export const midi: Kind = {
  startsLike: isMidi,
  named: /\.(midi?|smf|rmi|kar)$/i,
  async describe(file) {
    const { events, seconds, format, tracks } = await readMidi(file);
    const notes = events.filter((event) => event.kind === 'note').filter(({ velocity }) => velocity > 0);
    const used = (key: 'channel' | 'track' | 'key') =>
      [...new Set(notes.map((note) => note[key]))].sort((a, b) => a - b);
    const [channels, noteTracks, keys] = [used('channel'), used('track'), used('key')];
    const lastNoteSeconds = notes.at(-1)?.seconds ?? 0;
    const lines = [
      `A MIDI file of format ${format}: ${counted(notes.length, 'note')} in ${counted(tracks, 'track')}, lasting ${seconds.toFixed(3)} s.`,
    ];
    if (notes.length)
      lines.push(
        `The last note starts at ${lastNoteSeconds.toFixed(3)} s. The keys run from ${keys[0]} to ${keys.at(-1)}.`,
        `Channels with notes: ${channels.join(', ')}. Tracks with notes: ${noteTracks.join(', ')}.`,
      );
    return {
      json: { kind: 'midi', notes: notes.length, lastNoteSeconds, seconds, format, tracks, channels, noteTracks },
      lines,
    };
  },
};

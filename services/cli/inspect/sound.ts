import { isSound } from '../../../shared/files/sound-formats.js';
import { openSound } from '../../../shared/files/sound.js';
import { type Kind, counted } from './kind.js';

export const sound: Kind = {
  startsLike: isSound,
  named: /\.(wav|wave|bwf|amb|rf64|bw64|aif[cf]?|flac|mp3)$/i,
  async describe(file) {
    const reader = await openSound(file);
    const { rate, channels, frames, truncated, container, encoding, fuma, loop } = reader;
    const peak = await reader.peak().finally(() => reader.close());
    const level = peak ? `a peak of ${(20 * Math.log10(peak)).toFixed(1)} dB` : 'silence';
    const lines = [
      `A sound of ${counted(channels, 'channel')} at ${rate} Hz: ${frames} frames (${(frames / rate).toFixed(3)} s), with ${level}.`,
      `It is ${container}, of ${encoding}s${fuma ? ', in FuMa B-format' : ''}.`,
    ];
    if (loop) lines.push(`Its own loop runs from frame ${loop.start} up to frame ${loop.end}.`);
    if (truncated) lines.push('The file ends before its header says that it does.');
    return { json: { kind: 'sound', rate, channels, frames, peak, truncated, container, encoding, fuma, loop }, lines };
  },
};

import { WavReader, isWav } from '../../../shared/files/wav-reader.js';
import { type Kind, counted } from './kind.js';

export const sound: Kind = {
  startsLike: isWav,
  named: /\.(wav|wave|amb|rf64)$/i,
  async describe(file) {
    const reader = await WavReader.open(file);
    const { rate, channels, frames, truncated } = reader;
    const peak = await reader.peak().finally(() => reader.close());
    const level = peak ? `a peak of ${(20 * Math.log10(peak)).toFixed(1)} dB` : 'silence';
    const lines = [
      `A sound of ${counted(channels, 'channel')} at ${rate} Hz: ${frames} frames (${(frames / rate).toFixed(3)} s), with ${level}.`,
    ];
    if (truncated) lines.push('The file ends before its header says that it does.');
    return { json: { kind: 'sound', rate, channels, frames, peak, truncated }, lines };
  },
};

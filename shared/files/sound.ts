import { WavReader } from './wav-reader.js';

/** An open sound file. */
export interface SoundReader {
  readonly file: string;
  readonly rate: number;
  readonly channels: number;
  readonly frames: number;
  /** Fills `out` from frame `first` with one channel, counted from 1, or for channel 0 with the mean of all. */
  read(first: number, out: Float32Array, channel: number): Promise<void>;
  close(): Promise<void>;
}

/** Throws a `Refusal` for a file that cannot be played. */
export function openSound(file: string): Promise<SoundReader> {
  return WavReader.open(file);
}

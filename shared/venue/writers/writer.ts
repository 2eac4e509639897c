import type { LayoutFile } from '../layout.js';

export interface Written {
  text: string;
  /** What the format cannot hold. */
  losses: string[];
}

export interface LayoutWriter {
  /** Chooses this writer where none is named. */
  extension?: string;
  /** Throws a `Refusal` where the format cannot hold the speakers at all. */
  write(layout: LayoutFile): Written;
}

export const delaysLost = ({ speakers }: LayoutFile) => (speakers.some(({ delay }) => delay) ? ['the delays'] : []);
export const decoderLost = ({ decoder }: LayoutFile) => (decoder ? ['the decoder'] : []);

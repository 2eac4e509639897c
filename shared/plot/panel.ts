// What a kind of plot is given, and the axes that several share.
import { type Axis, multiplesBetween, numberText } from '../drawing/chart.js';
import type { Box, Drawing } from '../drawing/drawing.js';

/** The channels of first-order AmbiX. W is the sound at the listener's place, whatever its direction. */
export const AMBIX = { W: 0, Y: 1, Z: 2, X: 3, channels: 4 };

/** The stretch of a show that is plotted. */
export interface Excerpt {
  sampleRate: number;
  from: number;
  frames: number;
  /** The voices that are plotted: their place in the trajectory, and their colour. */
  voices: { index: number; color: string }[];
  /** How many voices the trajectory has. */
  tracks: number;
  color: string;
  /** The seconds that each of a spectrogram's windows should span. */
  window?: number;
}

/** One row of a plot. It sees every sample once, and keeps a bounded summary. */
export interface Panel {
  /** Of the box that it draws in. Its heading goes above that, and its axes' text below and to the left. */
  height: number;
  /** Takes the next stretch: interleaved AmbiX, and interleaved x, y and z of each voice. */
  take(sound: Float32Array, trajectory: Float32Array): void;
  /** The highest frequency at which it has something to show. */
  reach?(): number;
  draw(drawing: Drawing, box: Box, frequencies: Axis): void;
}

/** How many decibels are shown below the top of a scale, and how many of them decide the band that is shown. */
export const RANGE = { shown: 90, telling: 50 };

export function levelAxis(highest: number, range = RANGE.shown): Axis {
  const to = highest < -150 ? 0 : 10 * Math.ceil(highest / 10 - 0.001);
  return { from: to - range, to, label: 'dB' };
}

export function timeAxis({ from, frames, sampleRate }: Excerpt): Axis {
  const seconds = frames / sampleRate;
  const axis = { from, to: from + seconds, label: 'time (s)' };
  const step = [10, 15, 30, 60, 120, 300, 600].find((size) => seconds / size <= 14);
  if (seconds < 120 || !step) return axis;
  const format = (time: number) => `${Math.floor(time / 60)}:${String(time % 60).padStart(2, '0')}`;
  return { ...axis, label: 'time (min:s)', ticks: multiplesBetween(axis.from, axis.to, step), format };
}

export function frequencyAxis(from: number, to: number, logarithmic: boolean): Axis {
  const format = (hertz: number) => (hertz >= 1000 && to > 4000 ? `${numberText(hertz / 1000)}k` : numberText(hertz));
  return { from, to, logarithmic, label: 'frequency (Hz)', format };
}

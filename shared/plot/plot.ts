import { basename, extname } from 'node:path';
import { type Axis, numberText, roundStep } from '../drawing/chart.js';
import type { Drawing } from '../drawing/drawing.js';
import { COLORS, PAGE, titledPage } from '../drawing/theme.js';
import { render } from '../offline/render.js';
import { looksOf } from '../picture/looks.js';
import { quote, suggest } from '../schema/suggest.js';
import { type LoadedShow, voiceOf } from '../show/schema.js';
import { item } from '../system/item.js';
import { Refusal } from '../system/refusal.js';
import { AMBIX, type Excerpt, type Panel, frequencyAxis } from './panel.js';
import { PANELS } from './panels/index.js';

export interface PlotOptions {
  /** With none, the whole show. */
  voice?: string;
  from?: number;
  seconds?: number;
  panels?: readonly string[];
  /** The lowest and the highest frequency shown. */
  band?: readonly [low: number, high: number];
  scale?: 'linear' | 'log';
  /** The seconds that each of the spectrogram's windows spans. */
  window?: number;
  /** In pixels. */
  width?: number;
}

const SECONDS = { voice: 4, show: 60, fewest: 0.01 };
const AUDIBLE = [20, 20_000] as const;
/** Around each panel's box, for its text. */
const ROOM = { left: 80, right: 64, above: 34, below: 46 };

/** The others are muted and not taken out, since the show's automation may need them to be there. */
function alone(loaded: LoadedShow, name: string): LoadedShow {
  const { show, voiceOrder, file } = loaded;
  if (!voiceOrder.includes(name))
    throw new Refusal(`${file}: there is no voice ${quote(name)}; ${suggest(name, voiceOrder)}`);
  const voices = voiceOrder.map(
    (other) => [other, { ...voiceOf(show, other), mute: other !== name, solo: false }] as const,
  );
  return { ...loaded, show: { ...show, voices: Object.fromEntries(voices) } };
}

function usualPanels({ show }: LoadedShow, voice?: string): string[] {
  if (voice === undefined) return ['spectrogram', 'level'];
  // A rotation keeps its distance, so all that it does to the sound is in the directional channels.
  const { motion, chain } = voiceOf(show, voice);
  return motion.type === 'rotation' || chain !== undefined
    ? ['orbit', 'spectrum', 'xyz', 'spectrogram']
    : ['orbit', 'spectrum', 'spectrogram'];
}

function panelNamed(name: string): (excerpt: Excerpt) => Panel {
  const start = Object.hasOwn(PANELS, name) ? PANELS[name] : undefined;
  if (!start) throw new Refusal(`--panels: there is no panel ${quote(name)}; ${suggest(name, Object.keys(PANELS))}`);
  return start;
}

/** Sidebands are evenly spaced, so a voice gets a linear axis as far as it reaches. A show gets the audible octaves. */
function frequenciesOf(panels: readonly Panel[], nyquist: number, { voice, band, scale }: PlotOptions): Axis {
  const logarithmic = scale ? scale === 'log' : voice === undefined;
  if (band)
    return frequencyAxis(logarithmic ? band[0] || Math.min(AUDIBLE[0], band[1] / 10) : band[0], band[1], logarithmic);
  if (logarithmic) return frequencyAxis(AUDIBLE[0], Math.min(AUDIBLE[1], nyquist), true);
  const reach = 1.15 * Math.max(200, ...panels.map((panel) => panel.reach?.() ?? 0));
  const step = roundStep(reach / 10);
  return frequencyAxis(0, Math.min(nyquist, step * Math.ceil(reach / step)), false);
}

function pageFor({ show, file, voiceOrder }: LoadedShow, options: PlotOptions, span: string, height: number): Drawing {
  const title = show.title ?? basename(file, extname(file));
  if (options.voice === undefined)
    return titledPage(title, `${voiceOrder.length} voices · ${span}`, height, options.width);
  const { signal, motion, doppler } = voiceOf(show, options.voice);
  const pitch = 'frequency' in signal && typeof signal.frequency === 'number' ? ` at ${signal.frequency} Hz` : '';
  const subtitle = `${signal.type}${pitch} · ${motion.type} motion · Doppler ${doppler} · ${span}`;
  return titledPage(voiceOrder.length > 1 ? `${title}: ${options.voice}` : title, subtitle, height, options.width);
}

/** Plays a show, or one voice of it, and draws what is heard. Its memory does not grow with the length. */
export async function plot(
  whole: LoadedShow,
  given: PlotOptions,
  progress: (share: number) => Promise<void> = () => Promise.resolve(),
): Promise<Drawing> {
  if (!whole.voiceOrder.length) throw new Refusal(`${whole.file} has no voices, so there is nothing to plot`);
  const voice = given.voice?.normalize() ?? (whole.voiceOrder.length === 1 ? whole.voiceOrder[0] : undefined);
  const options = { ...given, voice };
  const played = voice === undefined ? whole : alone(whole, voice);
  const { from = 0, seconds = voice === undefined ? SECONDS.show : SECONDS.voice } = options;
  if (seconds < SECONDS.fewest) throw new Refusal(`--seconds: a plot needs at least ${SECONDS.fewest} s`);
  const names = [...new Set(options.panels ?? usualPanels(whole, voice))];
  const trajectory = names.includes('orbit');
  const rendering = render(played, { ambix: 1 }, { seconds: from + seconds, trajectory });

  const { sampleRate } = rendering;
  const first = Math.round(from * sampleRate);
  const looks = looksOf(whole.show, whole.voiceOrder);
  const voices = looks
    .map(({ color }, index) => ({ index, color }))
    .filter(({ index }) => voice === undefined || whole.voiceOrder[index] === voice);
  const color = voice === undefined ? COLORS.accent : item(voices, 0).color;
  const tracks = played.voiceOrder.length;
  const excerpt = { sampleRate, from, frames: rendering.frames - first, voices, tracks, color, window: options.window };
  const panels = names.map(panelNamed).map((start) => start(excerpt));

  for await (const chunk of rendering) {
    const skipped = Math.max(0, first - chunk.sample);
    for (const panel of panels)
      panel.take(chunk.sound.subarray(skipped * AMBIX.channels), chunk.trajectory.subarray(skipped * 3 * tracks));
    await progress((chunk.sample + chunk.frames) / rendering.frames);
  }

  const height = panels.reduce((sum, panel) => sum + ROOM.above + panel.height + ROOM.below, 8);
  const drawing = pageFor(whole, options, `${numberText(from)} to ${numberText(from + seconds)} s`, height);
  const frequencies = frequenciesOf(panels, sampleRate / 2, options);
  let top = PAGE.header + ROOM.above;
  for (const panel of panels) {
    const box = { left: ROOM.left, top, width: PAGE.width - ROOM.left - ROOM.right, height: panel.height };
    panel.draw(drawing, box, frequencies);
    top += panel.height + ROOM.below + ROOM.above;
  }
  return drawing;
}

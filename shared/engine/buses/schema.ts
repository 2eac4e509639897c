import * as z from 'zod';
import { choice, quantity, whole } from '../../schema/parameter.js';
import { HIGHEST_ORDER } from '../../space/harmonics.js';
import { stepsSchema } from '../motions/steps.js';
import { playbackShape } from '../signals/playback.js';

const gain = (about: string) => quantity({ unit: 'dB', range: [-200, 60], slider: [-60, 12], about });

const recording = z.strictObject({
  ...playbackShape,
  format: choice(['ambix', 'fuma'], 'Unless given, `fuma` for an .amb file and otherwise `ambix`.').optional(),
  gain: gain('Of the recording alone.').default(0),
});

export const busSchema = z.strictObject({
  order: whole({ range: [1, HIGHEST_ORDER], about: 'The higher, the sharper.' }).default(3),
  gain: gain('Of the whole bus.').default(0),
  muted: z.boolean().describe('Silences it.').default(false),
  orderGains: z
    .array(gain('Of one order.'))
    .max(HIGHEST_ORDER + 1)
    .describe('From order 0 up. The rest are at 0 dB.')
    .default([]),
  steps: stepsSchema.describe('Turns and mirrors of the whole field, first to last, on every sample.').default([]),
  recording: recording.describe('An Ambisonic file that plays on it. Orders above its own are left out.').optional(),
});

export const reverbSchema = z.strictObject({
  seconds: quantity({
    unit: 's',
    range: [0.1, 60],
    slider: [0.2, 12],
    fine: true,
    about: 'For the lows to fall by 60 dB.',
  }).default(2),
  damping: quantity({ range: [0, 1], about: 'At 1 the highest frequencies fall ten times as fast.' }).default(0.5),
  size: quantity({ range: [0.2, 1], about: 'Spaces the echoes. It cross-fades, and cannot be automated.' }).default(
    0.7,
  ),
  gain: gain('At 0 dB it has about the power of what is sent to it.').default(0),
});

export type Bus = z.output<typeof busSchema>;

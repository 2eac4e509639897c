import { emittersOf } from '../../../shared/engine/casting/voice.js';
import { Library } from '../../../shared/engine/context.js';
import { AXES } from '../../../shared/engine/motions/modulation.js';
import type { YamlSource } from '../../../shared/files/yaml.js';
import { showFrom } from '../../../shared/show/load.js';
import { voiceModulation } from '../../../shared/show/readings.js';
import { voiceOf } from '../../../shared/show/schema.js';
import { columns } from '../columns.js';
import { type Description, counted } from './kind.js';

const figure = (value: number) => (value < Infinity ? value.toFixed(2) : 'infinite');

export async function describeShow(source: YamlSource): Promise<Description> {
  const { show, voiceOrder, folder } = await showFrom(source);
  const rows = voiceOrder.map((name) => {
    const { signal, motion, notes, gain, doppler, attenuation, panner } = voiceOf(show, name);
    return [name, signal.type, motion.type, notes?.type ?? '', gain, doppler, attenuation, panner.type];
  });
  const table = columns([['voice', 'signal', 'motion', 'notes', 'gain', 'doppler', 'attenuation', 'panner'], ...rows]);
  const modulations = voiceOrder.flatMap((name) => {
    const modulation = voiceModulation(show, name);
    return modulation ? [[name, modulation] as const] : [];
  });
  const axes = modulations.flatMap(([name, { bandwidth, ...modulation }]) =>
    AXES.filter((axis) => modulation[axis].frequency).map((axis, index) => {
      const { frequency, depth, index: beta, ratio } = modulation[axis];
      return [index ? '' : name, axis, ...[frequency, depth, beta, ratio].map(figure), index ? '' : figure(bandwidth)];
    }),
  );
  const readOuts = axes.length
    ? ['', ...columns([['voice', 'axis', 'modulation Hz', 'depth Hz', 'index', 'ratio', 'bandwidth Hz'], ...axes])]
    : [];
  const library = new Library(folder);
  let emitters = 0;
  for (const name of voiceOrder) emitters += await emittersOf(name, show, library);
  return {
    json: { kind: 'show', ...show, voiceOrder, emitters, modulation: Object.fromEntries(modulations) },
    lines: [`A show of ${counted(rows.length, 'voice')}, on ${counted(emitters, 'emitter')}.`, ...table, ...readOuts],
  };
}

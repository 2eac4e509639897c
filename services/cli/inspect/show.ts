import type { YamlSource } from '../../../shared/files/yaml.js';
import { showFrom } from '../../../shared/show/load.js';
import { voiceOf } from '../../../shared/show/schema.js';
import { columns } from '../columns.js';
import { type Description, counted } from './kind.js';

export async function describeShow(source: YamlSource): Promise<Description> {
  const { show, voiceOrder } = await showFrom(source);
  const rows = voiceOrder.map((name) => {
    const { signal, motion, gain, doppler, attenuation, panner } = voiceOf(show, name);
    return [name, signal.type, motion.type, gain, doppler, attenuation, panner.type];
  });
  const table = columns([['voice', 'signal', 'motion', 'gain', 'doppler', 'attenuation', 'panner'], ...rows]);
  return {
    json: { kind: 'show', ...show, voiceOrder },
    lines: [`A show of ${counted(rows.length, 'voice')}.`, ...table],
  };
}

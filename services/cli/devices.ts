import { labelOf, loadNaudiodon } from '../../shared/system/devices.js';
import { answer, columns } from './columns.js';

export function devices({ json }: { json?: boolean }): void {
  const list = loadNaudiodon()
    .getDevices()
    .map((device, _, all) => ({
      name: labelOf(device, all),
      outputs: device.maxOutputChannels,
      inputs: device.maxInputChannels,
      rate: device.defaultSampleRate,
      interface: device.hostAPIName,
    }));
  const table = columns([
    ['name', 'outputs', 'inputs', 'rate', 'interface'],
    ...list.map((device) => Object.values(device)),
  ]);
  answer(
    json,
    list,
    list.length ? table : ['This machine has no sound card. A bank with `device: none` keeps time without one.'],
  );
}

import { quote } from '../../shared/schema/suggest.js';
import { loadOptional } from '../../shared/system/optional.js';
import { Refusal } from '../../shared/system/refusal.js';

/** The part of naudiodon that we use. It is declared here because the package may be absent when we are compiled. */
export interface Naudiodon {
  SampleFormatFloat32: number;
  getDevices(): Device[];
  AudioIO(options: { outOptions: Record<string, number | boolean> }): OutputStream;
}

export interface Device {
  id: number;
  name: string;
  hostAPIName: string;
  maxInputChannels: number;
  maxOutputChannels: number;
  defaultSampleRate: number;
  defaultLowOutputLatency: number;
}

export interface OutputStream extends NodeJS.WritableStream {
  start(): void;
  quit(): Promise<void>;
}

export function loadNaudiodon(): Naudiodon {
  return loadOptional('naudiodon') as Naudiodon;
}

/** Windows lists one card under several interfaces, so a name that occurs twice has the interface after it. */
export function labelOf(device: Device, all: readonly Device[]): string {
  const repeated = all.some((other) => other.name === device.name && other.hostAPIName !== device.hostAPIName);
  return repeated ? `${device.name} [${device.hostAPIName}]` : device.name;
}

/** The one output whose name is, or else contains, what the venue says. No other device ever stands in for it. */
export function chooseDevice(all: readonly Device[], wanted: string, channels: number): Device {
  const outputs = all.filter(({ maxOutputChannels }) => maxOutputChannels > 0);
  const matching = (test: (label: string) => boolean) =>
    outputs.filter((device) => test(labelOf(device, all).toLowerCase()));
  const exact = matching((label) => label === wanted.toLowerCase());
  const [device, another] = exact.length ? exact : matching((label) => label.includes(wanted.toLowerCase()));
  const list = outputs.map((output) => `"${labelOf(output, all)}" (${output.maxOutputChannels} outputs)`).join(', ');
  const present = list ? `present are ${list}` : 'this machine has no sound output';
  if (!device) throw new Refusal(`there is no device ${quote(wanted)}; ${present}`);
  if (another) throw new Refusal(`more than one device matches ${quote(wanted)}; ${present}`);
  if (device.maxOutputChannels < channels)
    throw new Refusal(`the device ${quote(wanted)} has too few outputs for ${channels} channels; ${present}`);
  return device;
}

// Finding sound cards. The services open them.
import { quote } from '../schema/suggest.js';
import { loadOptional } from './optional.js';
import { Refusal } from './refusal.js';

/** The part of naudiodon that we use. It is declared here because the package may be absent when we are compiled. */
export interface Naudiodon {
  SampleFormatFloat32: number;
  getDevices(): Device[];
  AudioIO(options: { outOptions: StreamOptions }): OutputStream;
  AudioIO(options: { inOptions: StreamOptions }): NodeJS.ReadableStream & Stream;
}

type StreamOptions = Record<string, number | boolean>;

export interface Device {
  id: number;
  name: string;
  hostAPIName: string;
  maxInputChannels: number;
  maxOutputChannels: number;
  defaultSampleRate: number;
  defaultLowOutputLatency: number;
}

interface Stream {
  start(): void;
  quit(): Promise<void>;
}

export type OutputStream = NodeJS.WritableStream & Stream;

export function loadNaudiodon(): Naudiodon {
  return loadOptional('naudiodon') as Naudiodon;
}

/** Windows lists one card under several interfaces, so a name that occurs twice has the interface after it. */
export function labelOf(device: Device, all: readonly Device[]): string {
  const repeated = all.some((other) => other.name === device.name && other.hostAPIName !== device.hostAPIName);
  return repeated ? `${device.name} [${device.hostAPIName}]` : device.name;
}

/** The one device whose name is, or else contains, what the venue says. No other ever stands in for it. */
export function chooseDevice(
  all: readonly Device[],
  wanted: string,
  channels: number,
  way: 'input' | 'output',
): Device {
  const size = (device: Device) => (way === 'input' ? device.maxInputChannels : device.maxOutputChannels);
  const usable = all.filter(size);
  const matching = (test: (label: string) => boolean) =>
    usable.filter((device) => test(labelOf(device, all).toLowerCase()));
  const exact = matching((label) => label === wanted.toLowerCase());
  const [device, another] = exact.length ? exact : matching((label) => label.includes(wanted.toLowerCase()));
  const list = usable.map((other) => `"${labelOf(other, all)}" (${size(other)} ${way}s)`).join(', ');
  const present = list ? `present are ${list}` : `this machine has no sound ${way}`;
  if (!device) throw new Refusal(`there is no device ${quote(wanted)}; ${present}`);
  if (another) throw new Refusal(`more than one device matches ${quote(wanted)}; ${present}`);
  if (size(device) < channels)
    throw new Refusal(`the device ${quote(wanted)} has too few ${way}s for ${channels} channels; ${present}`);
  return device;
}

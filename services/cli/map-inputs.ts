import { Document, isMap } from 'yaml';
import { chooseDevice, loadNaudiodon } from '../../shared/system/devices.js';
import { Refusal } from '../../shared/system/refusal.js';
import { wrapAzimuth } from '../../shared/space/vector.js';
import { loadVenue } from '../../shared/venue/load.js';
import { createFiles } from './create-files.js';

export interface MapInputsFlags {
  venue?: string;
  out: string;
}

/** Writes a show with a voice for each of the venue's inputs, evenly round the listener, clockwise from the front left. */
export async function mapInputs({ venue: venueName, out }: MapInputsFlags): Promise<void> {
  const venue = await loadVenue(venueName);
  const { input } = venue;
  if (!input)
    throw new Refusal(
      `${venue.file} names no input device; add a line such as \`input: { device: NAME }\`, with a name from \`periphon devices\``,
    );
  const count = input.channels ?? chooseDevice(loadNaudiodon().getDevices(), input.device, 1, 'input').maxInputChannels;
  const voices = Array.from({ length: count }, (_, index) => {
    const azimuth = count > 1 ? wrapAzimuth(Number(((0.5 - index) * (count > 2 ? 360 / count : 60)).toFixed(2))) : 0;
    return [
      `in${index + 1}`,
      { signal: { type: 'input', channel: index + 1 }, motion: { type: 'fixed', azimuth }, doppler: 'off' },
    ] as const;
  });
  const document = new Document({ version: 1, voices: Object.fromEntries(voices) });
  for (const path of voices.flatMap(([name]) => [
    ['voices', name, 'signal'],
    ['voices', name, 'motion'],
  ])) {
    const node = document.getIn(path);
    if (isMap(node)) node.flow = true;
  }
  await createFiles([[out, document.toString()]]);
  process.stdout.write(`Wrote ${out}, with a voice for each of ${count} inputs.\n`);
}

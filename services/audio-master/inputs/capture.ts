// A process of its own, which reads the input device and passes its frames to the master on descriptor 3. A driver that
// hangs when its card goes away can then be killed, and only a new process sees the card come back.
import { Socket } from 'node:net';
import { chooseDevice, loadNaudiodon } from '../../../shared/system/devices.js';
import { Refusal, causeOf } from '../../../shared/system/refusal.js';
import type { CaptureReport, CaptureSetup } from './capture-process.js';

const PERIOD = 256;
const QUEUE = 64;

function open({ device: wanted, channels: asked, sampleRate }: CaptureSetup): CaptureReport {
  const naudiodon = loadNaudiodon();
  const device = chooseDevice(naudiodon.getDevices(), wanted, asked ?? 1, 'input');
  const channels = asked ?? device.maxInputChannels;
  const format = {
    deviceId: device.id,
    channelCount: channels,
    sampleRate,
    sampleFormat: naudiodon.SampleFormatFloat32,
  };
  try {
    const stream = naudiodon.AudioIO({
      inOptions: {
        ...format,
        framesPerBuffer: PERIOD,
        highwaterMark: 4 * channels * PERIOD,
        maxQueue: QUEUE,
        closeOnError: false,
      },
    });
    stream.pipe(new Socket({ fd: 3, readable: false }).on('error', end));
    stream.start();
  } catch (error) {
    throw new Refusal(`cannot open "${device.name}" with ${channels} inputs at ${sampleRate} Hz: ${causeOf(error)}`);
  }
  return { channels };
}

/** naudiodon would keep an ordinary exit waiting. */
function end(): void {
  process.kill(process.pid, 'SIGKILL');
}

process.on('disconnect', end);
// Ctrl-C reaches this process too, and the master ends it in its own time.
process.on('SIGINT', () => undefined);
try {
  process.send?.(open(JSON.parse(process.argv[2] ?? '') as CaptureSetup));
} catch (error) {
  process.send?.({ refusal: causeOf(error) } satisfies CaptureReport);
}

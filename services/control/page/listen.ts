// The Listen button's sound. It uses scheduled buffers rather than a worklet, which would need a secure context.
import { effect, signal } from '@preact/signals';
import { SOUND_HEADER_BYTES } from '../messages.js';
import { send, streams, venue } from './state.js';

/** How far ahead sound is scheduled when it starts or has run dry, and the most that may build up. */
const CUSHION = 0.15;
const MOST_AHEAD = 0.8;
const FADE = 0.015;

export const listening = signal(false);

let context: AudioContext | undefined;
/** An unbroken stretch of sound: its fader, and the show's sample and the context's frame at which it goes on. */
let run: { fader: GainNode; sample: number; frame: number } | undefined;

/** The run always ends in a fade, which each new buffer moves later: so a stream that stops does not click. */
function fadeOutBy(fader: GainNode, time: number, previousEnd: number): void {
  fader.gain.cancelScheduledValues(previousEnd - FADE - 1e-4);
  fader.gain.setValueAtTime(1, time - FADE).linearRampToValueAtTime(0, time);
}

function play(audio: AudioContext, message: ArrayBuffer): void {
  const { sampleRate, currentTime } = audio;
  const sample = new DataView(message).getFloat64(8, true);
  const stereo = new Float32Array(message, SOUND_HEADER_BYTES);
  const frames = stereo.length / 2;
  const ahead = run ? run.frame / sampleRate - currentTime : 0;
  if (ahead > MOST_AHEAD) return;
  const continues = run?.sample === sample && ahead > 2 * FADE;
  if (!run || !continues) {
    const frame = Math.ceil((currentTime + Math.max(CUSHION, ahead)) * sampleRate);
    run = { fader: new GainNode(audio, { gain: 0 }), sample, frame };
    run.fader.connect(audio.destination);
    run.fader.gain.setValueAtTime(0, frame / sampleRate).linearRampToValueAtTime(1, frame / sampleRate + FADE);
  }
  const buffer = new AudioBuffer({ numberOfChannels: 2, length: frames, sampleRate });
  for (const channel of [0, 1])
    buffer.copyToChannel(
      stereo.filter((_, index) => index % 2 === channel),
      channel,
    );
  const source = new AudioBufferSourceNode(audio, { buffer });
  source.connect(run.fader);
  source.start(run.frame / sampleRate);
  fadeOutBy(run.fader, (run.frame + frames) / sampleRate, (run.frame + (continues ? 0 : frames)) / sampleRate);
  run.sample += frames;
  run.frame += frames;
}

/** Call from a tap: browsers start sound only then. */
export function toggleListening(): void {
  const sampleRate = venue.value?.sampleRate;
  listening.value = !listening.value;
  if (!listening.value) return;
  if (context?.sampleRate !== sampleRate) {
    void context?.close();
    [context, run] = [new AudioContext({ sampleRate, latencyHint: 'playback' }), undefined];
  }
  void context?.resume();
}

streams.sound = (message) => {
  if (context && listening.value) play(context, message);
};

// A new connection brings the venue again, and has to be asked anew.
effect(() => {
  if (venue.value) send({ kind: 'listen', on: listening.value });
});

/** What a MIDI message asks of the notes on a channel, which is counted from 1 to 16. */
export type MidiMessage = { channel: number } & (
  | { kind: 'note'; key: number; /** From 0, which ends the note, to 1. */ velocity: number }
  | { kind: 'bend'; /** From −1 to 1. */ value: number }
  | { kind: 'sustain'; on: boolean }
  | { kind: 'silence' }
);

const [NOTE_OFF, NOTE_ON, CONTROL, BEND] = [0x8, 0x9, 0xb, 0xe];
const [SUSTAIN, ALL_SOUND_OFF, RESET_CONTROLLERS, ALL_NOTES_OFF] = [64, 120, 121, 123];
const UNBENT = 0x2000;

function control(channel: number, controller: number, value: number): MidiMessage | undefined {
  if (controller === SUSTAIN) return { kind: 'sustain', channel, on: value >= 64 };
  if (controller === RESET_CONTROLLERS) return { kind: 'sustain', channel, on: false };
  // The changes of mode that follow "all notes off" end every note too.
  return controller === ALL_SOUND_OFF || controller >= ALL_NOTES_OFF ? { kind: 'silence', channel } : undefined;
}

/** One whole message, status byte first. Any that is malformed, or has no bearing on notes, gives undefined. */
export function decodeMidiMessage(bytes: ArrayLike<number>): MidiMessage | undefined {
  const [status, first, second] = [bytes[0], bytes[1], bytes[2]];
  if (status === undefined || first === undefined || second === undefined || (first | second) > 0x7f) return undefined;
  const channel = (status & 0xf) + 1;
  switch (status >> 4) {
    case NOTE_OFF:
      return { kind: 'note', channel, key: first, velocity: 0 };
    case NOTE_ON:
      return { kind: 'note', channel, key: first, velocity: second / 127 };
    case CONTROL:
      return control(channel, first, second);
    case BEND: {
      const steps = second * 128 + first - UNBENT;
      return { kind: 'bend', channel, value: steps / (steps > 0 ? UNBENT - 1 : UNBENT) };
    }
    default:
      return undefined;
  }
}

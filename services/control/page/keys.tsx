import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { set } from './state.js';

const NAMES = ['C', 'C♯', 'D', 'D♯', 'E', 'F', 'F♯', 'G', 'G♯', 'A', 'A♯', 'B'];
const isBlack = (step: number) => NAMES[step % 12]?.length === 2;
const STEPS = Array.from({ length: 13 }, (_, step) => step);

/** An octave to play with several fingers. The lower a key is touched, the harder it is struck. */
export function Keys({ name }: { name: string }): JSX.Element {
  const [octave, setOctave] = useState(4);
  const [down, setDown] = useState<number[]>([]);
  const [pedal, setPedal] = useState(false);
  /** Each finger's key. */
  const fingers = useRef(new Map<number, number>()).current;
  const send = (key: string, value: unknown) => set(`/voices/${name}/${key}`, value);
  const lift = ({ pointerId }: { pointerId: number }) => {
    const key = fingers.get(pointerId);
    if (key !== undefined) send('note', [key, 0]);
    fingers.delete(pointerId);
    setDown([...fingers.values()]);
  };
  const strike = (event: PointerEvent & { currentTarget: HTMLElement }, key: number) => {
    const { top, height } = event.currentTarget.getBoundingClientRect();
    event.currentTarget.setPointerCapture(event.pointerId);
    fingers.set(event.pointerId, key);
    send('note', [key, Math.round(Math.min(127, Math.max(1, 50 + (90 * (event.clientY - top)) / height)))]);
    setDown([...fingers.values()]);
  };
  const held = useRef(false);
  held.current = pedal;
  useEffect(
    () => () => {
      for (const key of fingers.values()) send('note', [key, 0]);
      if (held.current) send('sustain', false);
    },
    [],
  );
  return (
    <div class="playing">
      <div class="keys" role="group" aria-label="Keys">
        {STEPS.map((step) => {
          const key = 12 * (octave + 1) + step;
          const label = `${NAMES[step % 12]}${octave + Math.floor(step / 12)}`;
          return (
            <button
              key={step}
              class={isBlack(step) ? 'black' : 'white'}
              aria-label={label}
              aria-pressed={down.includes(key)}
              onPointerDown={(event) => strike(event, key)}
              onPointerUp={lift}
              onPointerCancel={lift}
              onContextMenu={(event) => event.preventDefault()}
            >
              {step % 12 ? '' : label}
            </button>
          );
        })}
      </div>
      <div class="actions">
        <button aria-label="Octave down" disabled={octave < 1} onClick={() => setOctave(octave - 1)}>
          ‹
        </button>
        <button aria-label="Octave up" disabled={octave > 7} onClick={() => setOctave(octave + 1)}>
          ›
        </button>
        <button
          aria-pressed={pedal}
          onClick={() => {
            send('sustain', !pedal);
            setPedal(!pedal);
          }}
        >
          Sustain
        </button>
        <input
          type="range"
          aria-label="Bend"
          min={-1}
          max={1}
          step={0.01}
          defaultValue="0"
          onInput={({ currentTarget }) => send('bend', currentTarget.valueAsNumber)}
          onChange={({ currentTarget }) => send('bend', (currentTarget.valueAsNumber = 0))}
        />
      </div>
    </div>
  );
}

import { computed } from '@preact/signals';
import type { JSX } from 'preact';
import { useMemo, useRef, useState } from 'preact/hooks';
import type { SchemaNode } from '../../../shared/schema/node.js';
import { set, status } from './state.js';

const STEPS = 1000;
/** After a touch, the control keeps the hand's value for this long, until the master's echo has caught up. */
const HOLD_MS = 600;

interface SliderProps {
  node: SchemaNode;
  address: string;
  label: string;
  value: number;
}

/** Maps a parameter's values to a slider's travel and back. A fine one is a cube law about 0. */
function taper({ slider, minimum = 0, maximum = 1, fine, type }: SchemaNode) {
  const [low, high] = slider ?? [minimum, maximum];
  const bend = fine ? Math.cbrt : (value: number) => value;
  const [from, span] = [bend(low), bend(high) - bend(low)];
  return {
    travel: (value: number) => Math.min(STEPS, Math.max(0, (STEPS * (bend(value) - from)) / span)),
    value(travel: number): number {
      const exact = (from + (span * travel) / STEPS) ** (fine ? 3 : 1);
      return Math.min(
        high,
        Math.max(low, type === 'integer' ? Math.round(exact) : Number(Number(exact.toFixed(3)).toPrecision(3))),
      );
    },
  };
}

/** A number: a slider over its usual range, and a figure that can be typed anywhere in its whole range. */
export function Slider({ node, address, label, value }: SliderProps): JSX.Element {
  const [held, setHeld] = useState<{ value: number; travel?: number }>();
  const [typed, setTyped] = useState<string>();
  const timer = useRef<ReturnType<typeof setTimeout>>(undefined);
  const scale = taper(node);
  const automated = useMemo(() => computed(() => status.value?.automated[address]), [address]).value;
  const shown = held?.value ?? automated ?? value;
  const change = (next: number, travel?: number) => {
    set(address, next);
    setHeld({ value: next, travel });
    clearTimeout(timer.current);
    timer.current = setTimeout(() => setHeld(undefined), HOLD_MS);
  };
  const enter = (text: string) => {
    const number = Number(text.replace(',', '.').replace('\u2212', '-'));
    setTyped(undefined);
    // Text that is no number goes to the master too, whose refusal says what is expected.
    if (text.trim() && Number.isFinite(number)) change(number);
    else if (text.trim()) set(address, text);
  };
  return (
    <div
      class={automated === undefined ? 'row' : 'row automated'}
      title={`${node.description ?? ''}\n${address}`}
      data-address={address}
    >
      <span class="label">{label}</span>
      <input
        type="range"
        aria-label={label}
        aria-valuetext={`${shown} ${node.unit ?? ''}`}
        max={STEPS}
        value={held?.travel ?? scale.travel(shown)}
        onInput={({ currentTarget: { valueAsNumber } }) => change(scale.value(valueAsNumber), valueAsNumber)}
      />
      <label class="figure">
        <input
          aria-label={`${label}, typed`}
          value={typed ?? String(Number(shown.toPrecision(automated === undefined ? 6 : 4)))}
          onFocus={({ currentTarget }) => currentTarget.select()}
          onInput={({ currentTarget }) => setTyped(currentTarget.value)}
          onChange={({ currentTarget }) => enter(currentTarget.value)}
        />
        <span>{node.unit}</span>
      </label>
    </div>
  );
}

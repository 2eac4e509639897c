import type { ComponentChildren, JSX } from 'preact';
import { set } from '../state.js';

interface ToggleProps {
  address: string;
  on: boolean;
  /** Where the text on it is too short to say what it does. */
  label?: string;
  children: ComponentChildren;
}

/** A button that stays down while a parameter is true. */
export function Toggle({ address, on, label, children }: ToggleProps): JSX.Element {
  return (
    <button
      class="toggle"
      aria-pressed={on}
      aria-label={label}
      title={address}
      data-address={address}
      onClick={() => set(address, !on)}
    >
      {children}
    </button>
  );
}

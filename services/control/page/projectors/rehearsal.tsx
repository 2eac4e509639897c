import type { JSX } from 'preact';
import { Room } from '../room.js';
import { showDome } from './dome-view.js';
import { seat } from './state.js';

/** The last row, as a share of the dome's radius. */
const FURTHEST = 0.85;

/** The floor from above, with the front at the top. */
function SeatPlan(): JSX.Element {
  const sit = ({ currentTarget, clientX, clientY, buttons }: PointerEvent) => {
    if (!buttons) return;
    const { left, top, width, height } = (currentTarget as Element).getBoundingClientRect();
    const [forward, leftward] = [1 - (2 * (clientY - top)) / height, 1 - (2 * (clientX - left)) / width];
    const shrink = Math.min(1, FURTHEST / Math.hypot(forward, leftward));
    seat.value = [forward * shrink, leftward * shrink];
  };
  const place = seat.value;
  return (
    <svg class="seats" viewBox="-1 -1 2 2" role="img" aria-label="Seats" onPointerDown={sit} onPointerMove={sit}>
      {[0.98, 0.66, 0.33].map((radius) => (
        <circle key={radius} r={radius} />
      ))}
      <path d="M0 -0.94 0.1 -0.76 -0.1 -0.76Z" />
      {place && <circle class="seat" cx={-place[1]} cy={-place[0]} r={0.11} />}
    </svg>
  );
}

export function Rehearsal(): JSX.Element {
  return (
    <Room label="The dome" hint="Drag to look around, and touch the plan to change seats." show={showDome}>
      <div class="seating">
        <SeatPlan />
        <button aria-pressed={!seat.value} onClick={() => (seat.value = seat.value ? undefined : [0, 0])}>
          Outside
        </button>
      </div>
    </Room>
  );
}

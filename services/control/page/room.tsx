import type { ComponentChildren, JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import type { Venue } from '../../../shared/venue/schema.js';
import { showRoom } from './room-view.js';
import { venue } from './state.js';

export interface RoomProps {
  label?: string;
  hint?: string;
  /** Starts drawing, and returns a way to stop. */
  show?: (canvas: HTMLCanvasElement, venue: Venue) => () => void;
  children?: ComponentChildren;
}

export function Room({
  label = 'The room',
  hint = 'Drag to look around. The arrow is the front.',
  show = showRoom,
  children,
}: RoomProps): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [failed, setFailed] = useState(false);
  const place = venue.value;
  useEffect(() => {
    try {
      return canvas.current && place ? show(canvas.current, place) : undefined;
    } catch {
      setFailed(true);
      return undefined;
    }
  }, [place, show]);
  return (
    <section class="room" aria-label={label}>
      <canvas ref={canvas} />
      {children}
      <p>{failed ? 'This browser has no WebGL 2, so the room is not drawn. The controls still work.' : hint}</p>
    </section>
  );
}

import type { JSX } from 'preact';
import { useEffect, useRef, useState } from 'preact/hooks';
import { showRoom } from './room-view.js';
import { venue } from './state.js';

export function Room(): JSX.Element {
  const canvas = useRef<HTMLCanvasElement>(null);
  const [failed, setFailed] = useState(false);
  const place = venue.value;
  useEffect(() => {
    try {
      return canvas.current && place ? showRoom(canvas.current, place) : undefined;
    } catch {
      setFailed(true);
      return undefined;
    }
  }, [place]);
  return (
    <section class="room" aria-label="The room">
      <canvas ref={canvas} />
      <p>
        {failed
          ? 'This browser has no WebGL 2, so the room is not drawn. The controls still work.'
          : 'Drag to look around. The arrow is the front.'}
      </p>
    </section>
  );
}

// The output as a picture whose corners, mesh points and masks are dragged. Places are shares of it, from its top left.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { isConvex, pinningOf } from '../../../../shared/picture/pins.js';
import type { Projector } from '../../../../shared/picture/projector-schema.js';
import type { Point } from '../../../../shared/picture/surfaces.js';
import { set } from '../state.js';

const MESHES = [3, 5, 9];
const CORNER_NAMES = {
  topLeft: 'Top left',
  topRight: 'Top right',
  bottomRight: 'Bottom right',
  bottomLeft: 'Bottom left',
};
const ARROWS = { '←': [-1, 0], '↑': [0, -1], '↓': [0, 1], '→': [1, 0] } as const;
/** The room round the output, as a share of its width. */
const MARGIN = 0.07;
/** With Fine on, a point moves this much slower than the finger. */
const FINE = 10;

interface Handle {
  kind: 'corner' | 'node' | 'mask';
  label: string;
  path: string;
  value: Point;
  shown: Point;
  allows?: (value: Point) => boolean;
}

const count = (length: number) => Array.from({ length }, (_, index) => index);

/** Where a place in the picture is on the output. */
function placing(projector: Projector): (across: number, down: number) => Point {
  const pinned = pinningOf(projector);
  return (across, down) => {
    const [x, y] = pinned([across, 1 - down]);
    return [x, 1 - y];
  };
}

function handlesOf(projector: Projector): Handle[] {
  const { corners, mesh = [], masks } = projector;
  const at = placing(projector);
  const nodes = mesh.flatMap((points, row) =>
    points.map((value, column): Handle => {
      const shown = at(column / (points.length - 1), row / (mesh.length - 1));
      return {
        kind: 'node',
        label: `Row ${row + 1}, point ${column + 1}`,
        path: `mesh/${row}/${column}`,
        value,
        shown,
      };
    }),
  );
  const outlines = masks.flatMap(({ points }, mask) =>
    points.map((value, index): Handle => {
      const label = `Mask ${mask + 1}, point ${index + 1}`;
      return { kind: 'mask', label, path: `masks/${mask}/points/${index}`, value, shown: value };
    }),
  );
  const pins = Object.entries(corners).map(([corner, value]): Handle => {
    const label = CORNER_NAMES[corner as keyof typeof corners];
    const allows = (moved: Point) => isConvex({ ...corners, [corner]: moved });
    return { kind: 'corner', label, path: `corners/${corner}`, value, shown: value, allows };
  });
  return [...nodes, ...outlines, ...pins];
}

/** A mesh of another size that bends the picture as this one does. */
function remeshed({ mesh }: Projector, side: number): Point[][] {
  const bent = pinningOf({
    mesh,
    corners: { topLeft: [0, 0], topRight: [1, 0], bottomRight: [1, 1], bottomLeft: [0, 1] },
  });
  return count(side).map((row) =>
    count(side).map((column) => {
      const [across, down] = [column / (side - 1), row / (side - 1)];
      const [x, y] = bent([across, 1 - down]);
      return [rounded(x - across), rounded(1 - y - down)];
    }),
  );
}

const rounded = (share: number) => Number(share.toFixed(6));

export function Aligner({ projector, address }: { projector: Projector; address: string }): JSX.Element {
  const [width, height] = projector.size;
  const [chosen, setChosen] = useState('corners/topLeft');
  const [drag, setDrag] = useState<{ x: number; y: number; from: Point }>();
  const [fine, setFine] = useState(false);
  const handles = handlesOf(projector);
  const handle = handles.find(({ path }) => path === chosen);
  const at = placing(projector);
  const pixels = (points: readonly Point[]) => points.map(([x, y]) => `${x * width},${y * height}`).join(' ');
  const side = projector.mesh?.length ?? 0;
  const lines = count(9).flatMap((line) => [
    count(25).map((step) => at(line / 8, step / 24)),
    count(25).map((step) => at(step / 24, line / 8)),
  ]);

  function move([x, y]: Point, across: number, down: number): void {
    const [low, high] = handle?.kind === 'node' ? [-0.5, 0.5] : [-1, 2];
    const limited = (share: number) => rounded(Math.min(high, Math.max(low, share)));
    const value: Point = [limited(x + across / width), limited(y + down / height)];
    if (handle && (handle.allows?.(value) ?? true)) set(`${address}/${handle.path}`, value);
  }
  function follow({ currentTarget, clientX, clientY }: PointerEvent): void {
    const scale = ((currentTarget as SVGSVGElement).getScreenCTM()?.a ?? 1) * (fine ? FINE : 1);
    if (drag) move(drag.from, (clientX - drag.x) / scale, (clientY - drag.y) / scale);
  }
  const margin = MARGIN * Math.max(width, height);
  return (
    <section class="aligner" aria-label="Alignment">
      <svg
        viewBox={[-margin, -margin, width + 2 * margin, height + 2 * margin].join(' ')}
        onPointerMove={follow}
        onLostPointerCapture={() => setDrag(undefined)}
      >
        <rect width={width} height={height} />
        {lines.map((points, index) => (
          <polyline key={index} points={pixels(points)} />
        ))}
        {projector.masks.map(({ points }, index) => (
          <polygon key={index} points={pixels(points)} />
        ))}
        {handles.map(({ kind, label, path, value, shown: [x, y] }) => (
          <g
            key={path}
            class={kind}
            role="button"
            aria-label={label}
            aria-pressed={path === chosen}
            onPointerDown={({ currentTarget, pointerId, clientX, clientY }) => {
              currentTarget.setPointerCapture(pointerId);
              setChosen(path);
              setDrag({ x: clientX, y: clientY, from: value });
            }}
          >
            <circle class="reach" cx={x * width} cy={y * height} r={margin / 8} />
            <circle cx={x * width} cy={y * height} r={margin / (kind === 'corner' ? 3.5 : 6)} />
          </g>
        ))}
      </svg>
      <div class="tools">
        <span>{handle?.label}</span>
        {Object.entries(ARROWS).map(([arrow, [across, down]]) => (
          <button
            key={arrow}
            title="Move it one pixel"
            disabled={!handle}
            onClick={() => handle && move(handle.value, across, down)}
          >
            {arrow}
          </button>
        ))}
        <button aria-pressed={fine} onClick={() => setFine(!fine)}>
          Fine
        </button>
        <select
          aria-label="Mesh"
          value={side}
          onChange={({ currentTarget: { value } }) =>
            set(`${address}/mesh`, Number(value) ? remeshed(projector, Number(value)) : null)
          }
        >
          {[...new Set([0, ...MESHES, side])].map((points) => (
            <option key={points} value={points}>
              {points ? `Mesh of ${points} rows` : 'No mesh'}
            </option>
          ))}
        </select>
      </div>
    </section>
  );
}

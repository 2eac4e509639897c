import './no-eval.js';
import { effect, signal } from '@preact/signals';
import { Beam, footprintOf } from '../../../../shared/picture/overlaps.js';
import type { Projector } from '../../../../shared/picture/projector-schema.js';
import { geometryOf, plainOptics, slotsOf, viewOf } from '../../../../shared/picture/views.js';
import { liveVenue, status } from '../state.js';

/** A drag changes a projector many times a second, and its node needs a moment to follow. */
const SETTLE_MS = 250;

/** What each projector lights, as `footprintOf` gives it. A calibrated one has none until its node is running. */
export const footprints = signal<ReadonlyMap<string, Uint8Array>>(new Map());

export const isCalibrated = (projector: Projector): boolean =>
  slotsOf(projector).some(({ viewport }) => viewport.warp !== undefined);

/** Only its own node has read a projector's calibration. */
async function find(projector: Projector, node?: string): Promise<Uint8Array | undefined> {
  if (!isCalibrated(projector))
    return footprintOf(slotsOf(projector).map((slot) => new Beam(viewOf(slot, plainOptics(slot)), projector)));
  return node ? Uint8Array.from((await (await fetch(`${node}api/footprint`)).json()) as number[]) : undefined;
}

/** Keeps `footprints` up to date. Returns a way to stop. */
export function followFootprints(): () => void {
  const pending = new Map<string, { key: string; timer: ReturnType<typeof setTimeout> }>();
  const stop = effect(() => {
    for (const [name, projector] of Object.entries(liveVenue.value?.projectors ?? {})) {
      const nodes = isCalibrated(projector) ? status.value?.nodes : [];
      const node = nodes?.find((other) => other.role === 'projector' && other.name === name)?.address;
      const [key, known] = [JSON.stringify([geometryOf(projector), node]), pending.get(name)];
      if (key === known?.key) continue;
      const update = async () => {
        const found = await find(projector, node).catch(() => undefined);
        if (found && pending.get(name)?.key === key) footprints.value = new Map(footprints.peek()).set(name, found);
      };
      clearTimeout(known?.timer);
      pending.set(name, { key, timer: setTimeout(() => void update(), known ? SETTLE_MS : 0) });
    }
  });
  return () => {
    stop();
    for (const { timer } of pending.values()) clearTimeout(timer);
  };
}

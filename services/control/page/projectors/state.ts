import { computed, signal } from '@preact/signals';
import type { Point } from '../../../../shared/picture/surfaces.js';
import { liveVenue } from '../state.js';

export const projectorNames = computed(() => Object.keys(liveVenue.value?.projectors ?? {}));
export const chosenProjector = signal<string | undefined>(undefined);
export const selectedProjector = computed(
  () => projectorNames.value.find((name) => name === chosenProjector.value) ?? projectorNames.value[0],
);

/** Forward and to the left of the listener, in shares of the dome's radius. With none, the dome is seen from outside. */
export const seat = signal<Point | undefined>([0, 0]);

export const addressOf = (name: string): string => `/venue/projectors/${name}`;

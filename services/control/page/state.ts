import { batch, computed, signal } from '@preact/signals';
import { looksOf } from '../../../shared/picture/looks.js';
import { PAGE_MESSAGE } from '../../../shared/picture/positions.js';
import type { SchemaNode } from '../../../shared/schema/node.js';
import { type Running, patched } from '../../../shared/show/patch.js';
import type { Venue } from '../../../shared/venue/schema.js';
import { connectPage } from '../../../shared/wire/page-socket.js';
import type { FromPage, Status, ToPage } from '../messages.js';

const STALE_MS = 900;

const running = signal<Running | undefined>(undefined);

/** As its file has it. */
export const venue = signal<Venue | undefined>(undefined);
/** With the live changes. */
export const liveVenue = computed(() => running.value?.venue ?? venue.value);
export const venueSchema = signal<SchemaNode>({});
export const schema = signal<SchemaNode>({});
export const show = computed(() => running.value?.show);
export const voiceOrder = signal<string[]>([]);
export const status = signal<Status | undefined>(undefined);
/** Whether the control service is being heard. */
export const fresh = signal(false);
/** The voice whose controls are shown, or `null` for the show's own. */
export const chosen = signal<string | null | undefined>(undefined);

/** Each voice's. */
export const looks = computed(() => (show.value ? looksOf(show.value, voiceOrder.value) : []));
export const emitterLooks = computed(() =>
  running.value ? looksOf(running.value.show, voiceOrder.value, running.value.owners) : [],
);
export const selected = computed(() =>
  chosen.value === null ? undefined : (voiceOrder.value.find((name) => name === chosen.value) ?? voiceOrder.value[0]),
);
export const playing = computed(
  () => fresh.value && !!status.value?.nodes.some(({ role, state }) => role === 'master' && state === 'running'),
);

/** Each channel's latest peak. A bank that is not being heard has none. */
export const levels = computed(() => {
  const banks = playing.value ? (status.value?.nodes ?? []).filter(({ role }) => role === 'bank') : [];
  return new Map(
    banks.flatMap(({ name, levels = [] }) =>
      levels.map((level, index) => [venue.value?.banks[name]?.channels[index] ?? 0, level] as const),
    ),
  );
});

/** Where the binary messages go. */
export const streams: Partial<Record<keyof typeof PAGE_MESSAGE, (buffer: ArrayBuffer) => void>> = {};

let staleTimer: ReturnType<typeof setTimeout> | undefined;

function receive(message: ToPage): void {
  switch (message.kind) {
    case 'hello':
      [venue.value, schema.value, venueSchema.value] = [message.venue, message.schema, message.venueSchema];
      break;
    case 'show':
      [running.value, voiceOrder.value] = [message, message.voiceOrder];
      break;
    case 'patch':
      if (running.value) running.value = patched(running.value, message.patch);
      break;
    case 'status':
      [status.value, fresh.value] = [message.status, true];
      clearTimeout(staleTimer);
      staleTimer = setTimeout(() => (fresh.value = false), STALE_MS);
  }
}

export const send: (message: FromPage) => void = connectPage<ToPage>({
  message: (message) => batch(() => receive(message)),
  binary: (kind, buffer) => streams[kind === PAGE_MESSAGE.sound ? 'sound' : 'positions']?.(buffer),
  connected: () => (fresh.value = false),
});

export function set(address: string, value: unknown): void {
  send({ kind: 'set', address, value });
}

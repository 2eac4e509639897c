import { computed, signal } from '@preact/signals';
import { walkedChannel } from '../../../../shared/mixer/desk/walk.js';
import { liveVenue, status } from '../state.js';

export const chosenChannel = signal<number | undefined>(undefined);

export const selectedSpeaker = computed(() => {
  const layout = liveVenue.value?.layout;
  return layout?.find(({ channel }) => channel === chosenChannel.value) ?? layout?.[0];
});

/** The channel that the walk test is heard on. */
export const walked = computed(() => liveVenue.value && walkedChannel(liveVenue.value, status.value?.seconds ?? 0));

export const anySolo = computed(() => Object.values(liveVenue.value?.speakers ?? {}).some(({ solo }) => solo));

import type { JSX } from 'preact';
import { descend } from '../../../../shared/schema/node.js';
import type { Speaker } from '../../../../shared/venue/layout.js';
import type { Venue } from '../../../../shared/venue/schema.js';
import { Members } from '../field.js';
import { liveVenue, set, venueSchema } from '../state.js';
import { anySolo, chosenChannel, selectedSpeaker, walked } from './state.js';
import { Tiles, figure } from './tiles.js';
import { Toggle } from './toggle.js';
import './speakers.css';

/** Controls for some keys of one part of the venue. */
function Part({ path, only }: { path: (string | number)[]; only?: string[] }): JSX.Element {
  const { node = {}, value } = descend(venueSchema.value, liveVenue.value, path);
  return <Members node={node} address={['/venue', ...path].join('/')} value={value} only={only} />;
}

function WalkTest({ venue: { layout, walk } }: { venue: Venue }): JSX.Element {
  const stayAt = (channel: number | undefined) => {
    chosenChannel.value = channel;
    set('/venue/walk/channel', channel ?? null);
  };
  const step = (by: number) => {
    const index = layout.findIndex(({ channel }) => channel === walked.value);
    stayAt(layout.at((index + by) % layout.length)?.channel);
  };
  const stays = walk.channel !== undefined;
  return (
    <div class="buttons" role="group" aria-label="Walk test">
      <Toggle address="/venue/walk/enabled" on={walk.enabled}>
        Walk test
      </Toggle>
      <button aria-label="Previous speaker" disabled={!walk.enabled} onClick={() => step(-1)}>
        ‹
      </button>
      <button
        class="toggle"
        aria-pressed={stays}
        disabled={!walk.enabled}
        onClick={() => stayAt(stays ? undefined : walked.value)}
      >
        Stay
      </button>
      <button aria-label="Next speaker" disabled={!walk.enabled} onClick={() => step(1)}>
        ›
      </button>
    </div>
  );
}

function MasterBar({ venue }: { venue: Venue }): JSX.Element {
  const clearSolos = () => {
    for (const [channel, { solo }] of Object.entries(venue.speakers))
      if (solo) set(`/venue/speakers/${channel}/solo`, false);
  };
  return (
    <div class="master">
      <Part path={[]} only={['gain']} />
      <div class="buttons">
        <Toggle address="/venue/muted" on={venue.muted}>
          Mute all
        </Toggle>
        <button disabled={!anySolo.value} onClick={clearSolos}>
          Clear solos
        </button>
      </div>
      <WalkTest venue={venue} />
    </div>
  );
}

function whereabouts(
  { banks }: Venue,
  { channel, azimuth, elevation, distance, direct, gain, delay }: Speaker,
): string {
  const [name, bank] = Object.entries(banks).find(([, { channels }]) => channels.includes(channel)) ?? [];
  const index = bank?.channels.indexOf(channel) ?? 0;
  const given = [gain && `${figure(gain)} dB`, delay && `${figure(1000 * delay)} ms`].filter(Boolean);
  return [
    direct ? 'direct' : `${figure(azimuth)}°, ${figure(elevation)}°, ${figure(distance)} m`,
    bank ? `bank ${name}, output ${bank.outputs?.[index] ?? index + 1}` : 'in no bank',
    ...(given.length ? [`${given.join(' and ')} from the layout`] : []),
  ].join(' · ');
}

function Settings({ venue, speaker }: { venue: Venue; speaker: Speaker }): JSX.Element {
  const path = ['speakers', speaker.channel];
  const bands = venue.speakers[speaker.channel]?.eq.length;
  return (
    <aside class="controls">
      <h2>Speaker {speaker.channel}</h2>
      <small>{whereabouts(venue, speaker)}</small>
      <Part key={speaker.channel} path={path} only={['gain', 'delay', 'inverted']} />
      <details>
        <summary>EQ {bands ? <small>{bands}</small> : null}</summary>
        <Part key={speaker.channel} path={path} only={['eq']} />
      </details>
      <h2 class="whole">The venue</h2>
      <details>
        <summary>Alignment by distance</summary>
        <Part path={['align']} />
      </details>
      <details>
        <summary>Bass management</summary>
        <Part path={['bass']} only={['enabled', 'crossover', 'gain']} />
      </details>
      <details>
        <summary>Walk test</summary>
        <Part path={['walk']} only={['level', 'seconds']} />
      </details>
      <details>
        <summary>Headphones</summary>
        <Part path={['headphones']} only={['listen', 'gain', 'yaw', 'pitch', 'roll']} />
      </details>
    </aside>
  );
}

export function SpeakersScreen(): JSX.Element {
  const [venue, speaker] = [liveVenue.value, selectedSpeaker.value];
  if (!venue || !speaker) return <div />;
  return (
    <div class="speakers">
      <MasterBar venue={venue} />
      <Tiles venue={venue} />
      <Settings venue={venue} speaker={speaker} />
    </div>
  );
}

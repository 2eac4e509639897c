import type { JSX } from 'preact';
import type { Strip } from '../../../../shared/mixer/desk/schema.js';
import type { Speaker } from '../../../../shared/venue/layout.js';
import type { Venue } from '../../../../shared/venue/schema.js';
import { meterShare } from '../levels.js';
import { levels } from '../state.js';
import { anySolo, chosenChannel, selectedSpeaker, walked } from './state.js';
import { Toggle } from './toggle.js';

export const figure = (value: number): string => String(Number(value.toFixed(1))).replace('-', '\u2212');

/** What has been done to a speaker, in a few characters. */
function summary({ gain, delay, inverted, eq }: Strip): string {
  const parts = [
    gain && `${gain > 0 ? '+' : ''}${figure(gain)} dB`,
    inverted && 'Ø',
    eq.length && 'EQ',
    delay && `${figure(1000 * delay)} ms`,
  ];
  return parts.filter(Boolean).join(' ');
}

/** By itself, so that only the meters are drawn again as the levels come in. */
function Meter({ channel }: { channel: number }): JSX.Element {
  return <i style={{ transform: `scaleX(${meterShare(levels.value.get(channel) ?? 0)})` }} />;
}

function Tile({ speaker, strip }: { speaker: Speaker; strip: Strip }): JSX.Element {
  const { channel, azimuth, elevation, direct } = speaker;
  const address = `/venue/speakers/${channel}`;
  const silent = strip.muted || (anySolo.value && !strip.solo);
  return (
    <li class={silent ? 'silent' : ''}>
      <button
        class="pick"
        aria-label={`Speaker ${channel}`}
        aria-pressed={channel === selectedSpeaker.value?.channel}
        onClick={() => (chosenChannel.value = channel)}
      >
        <b>{channel}</b>
        {channel === walked.value ? (
          <em>noise</em>
        ) : (
          <small>{direct ? 'direct' : `${figure(Math.round(azimuth))}° ${figure(Math.round(elevation))}°`}</small>
        )}
        <span>{summary(strip)}</span>
        <Meter channel={channel} />
      </button>
      <Toggle address={`${address}/muted`} on={strip.muted} label={`Mute speaker ${channel}`}>
        M
      </Toggle>
      <Toggle address={`${address}/solo`} on={strip.solo} label={`Solo speaker ${channel}`}>
        S
      </Toggle>
    </li>
  );
}

export function Tiles({ venue: { layout, speakers } }: { venue: Venue }): JSX.Element {
  return (
    <ul class="tiles" aria-label="Speakers">
      {layout.map((speaker) => {
        const strip = speakers[speaker.channel];
        return strip && <Tile key={speaker.channel} speaker={speaker} strip={strip} />;
      })}
    </ul>
  );
}

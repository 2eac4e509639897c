import type { JSX } from 'preact';
import type { NodeStatus } from '../../../shared/wire/protocol.js';
import { meterShare } from './levels.js';
import { levels, status, venue } from './state.js';

const STATES = { absent: 'not started', waiting: 'waiting', running: 'running', lost: 'lost' };

export function clockFace(seconds: number): string {
  const tenths = Math.floor(10 * seconds);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, '0')}`;
}

export function isFaulty({ state, fault }: NodeStatus): boolean {
  return state === 'lost' || state === 'absent' || fault !== undefined;
}

function details({ role, name, state, load, lostBlocks, lateBlocks, inputGaps, fault }: NodeStatus): string {
  const device = role === 'bank' && venue.value?.banks[name]?.device;
  const parts = [
    STATES[state],
    load !== undefined && `load ${Math.round(100 * load)}%`,
    device === 'none' ? 'no sound card' : device,
    lostBlocks && `${lostBlocks} lost`,
    lateBlocks && `${lateBlocks} late`,
    inputGaps && `${inputGaps} gaps in the inputs`,
    fault,
  ];
  return parts.filter(Boolean).join(' · ');
}

export function Nodes(): JSX.Element {
  return (
    <ul class="nodes" aria-label="Nodes">
      {status.value?.nodes.map((node) => (
        <li key={`${node.role}/${node.name}`} class={isFaulty(node) ? 'faulty' : node.state}>
          <b>{node.role === node.name ? node.role : `${node.role} ${node.name}`}</b>
          <span>
            {details(node)}
            {node.address && (
              <a href={`/projectors/${encodeURIComponent(node.name)}`} target="_blank" rel="noreferrer">
                open
              </a>
            )}
          </span>
        </li>
      ))}
    </ul>
  );
}

export function Meters(): JSX.Element {
  return (
    <div class="meters" role="group" aria-label="Speaker levels">
      {venue.value?.layout.map(({ channel, direct }) => (
        <div
          key={channel}
          data-channel={channel}
          class={levels.value.has(channel) ? '' : 'unheard'}
          title={`Channel ${channel}${direct ? ', direct' : ''}`}
        >
          <div>
            <i style={{ transform: `scaleY(${meterShare(levels.value.get(channel) ?? 0)})` }} />
          </div>
          <small>{channel}</small>
        </div>
      ))}
    </div>
  );
}

export function Refusals(): JSX.Element | null {
  const { refused = 0, dropped = 0, recent = [] } = status.value?.messages ?? {};
  const lines = recent.map(
    ({ seconds, source, address, cause }) => `${clockFace(seconds)} ${source} ${address}: ${cause}`,
  );
  if (!refused && !dropped) return null;
  return (
    <details class="refusals">
      <summary>
        <b>
          {refused} refused{dropped ? `, ${dropped} dropped` : ''}
        </b>{' '}
        {lines[0]}
      </summary>
      {lines.slice(1).map((line, index) => (
        <p key={index}>{line}</p>
      ))}
    </details>
  );
}

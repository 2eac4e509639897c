import type { JSX } from 'preact';
import { AXES } from '../../../shared/engine/motions/modulation.js';
import { voiceModulation } from '../../../shared/show/readings.js';
import { show, status } from './state.js';

const figure = (value: number) => (value < Infinity ? value.toFixed(value < 100 ? 2 : value < 1000 ? 1 : 0) : '∞');

/** A bounce as a modulator, as it is now. */
export function ReadOuts({ name }: { name: string }): JSX.Element | null {
  const modulation = show.value && voiceModulation(show.value, name, status.value);
  if (!modulation) return null;
  return (
    <table class="read-outs" aria-label="Read-outs">
      <caption>
        pitch <b>{figure(modulation.pitch)}</b> Hz · bandwidth <b>{figure(modulation.bandwidth)}</b> Hz
      </caption>
      <thead>
        <tr>
          {['', 'modulation, Hz', 'depth, Hz', 'index', 'ratio'].map((heading) => (
            <th key={heading}>{heading}</th>
          ))}
        </tr>
      </thead>
      <tbody>
        {AXES.map((axis) => (
          <tr key={axis}>
            <th>{axis}</th>
            {(['frequency', 'depth', 'index', 'ratio'] as const).map((key) => (
              <td key={key}>{modulation[axis].frequency ? figure(modulation[axis][key]) : '–'}</td>
            ))}
          </tr>
        ))}
      </tbody>
    </table>
  );
}

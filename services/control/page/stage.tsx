import type { JSX } from 'preact';
import { Room } from './room.js';
import { Controls, VoiceList } from './voices.js';

export function StageScreen(): JSX.Element {
  return (
    <div class="stage">
      <VoiceList />
      <Room />
      <Controls />
    </div>
  );
}

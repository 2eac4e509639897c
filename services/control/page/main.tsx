import { signal } from '@preact/signals';
import { type JSX, render } from 'preact';
import { Meters, Nodes, Refusals, clockFace, isFaulty } from './cluster.js';
import { listening, toggleListening } from './listen.js';
import { ProjectorsScreen } from './projectors/screen.js';
import { SpeakersScreen } from './speakers/screen.js';
import { StageScreen } from './stage.js';
import { fresh, playing, show, status, venue } from './state.js';
import './page.css';
import './stage.css';
import './field.css';
import './cluster.css';

const SCREENS = { Stage: StageScreen, Speakers: SpeakersScreen, Projectors: ProjectorsScreen };
type ScreenName = keyof typeof SCREENS;
const screen = signal<ScreenName>('Stage');

function Tabs(): JSX.Element {
  return (
    <nav class="tabs" role="tablist">
      {(Object.keys(SCREENS) as ScreenName[]).map((name) => (
        <button key={name} role="tab" aria-selected={name === screen.value} onClick={() => (screen.value = name)}>
          {name}
        </button>
      ))}
    </nav>
  );
}

function Header(): JSX.Element {
  const nodes = status.value?.nodes ?? [];
  const well = nodes.filter((node) => !isFaulty(node)).length;
  return (
    <header>
      <h1>
        {show.value?.title ?? 'Periphon'} <small>{venue.value?.title}</small>
      </h1>
      <time>{clockFace(status.value?.seconds ?? 0)}</time>
      <span role="status" class={`health ${fresh.value && well === nodes.length ? 'running' : 'faulty'}`}>
        {fresh.value ? `${well} of ${nodes.length} nodes` : 'No connection'}
      </span>
      <button class="listen" aria-pressed={listening.value} disabled={!venue.value} onClick={toggleListening}>
        {listening.value ? 'Listening' : 'Listen'}
      </button>
    </header>
  );
}

function Page(): JSX.Element {
  const Screen = SCREENS[screen.value];
  return (
    <>
      <Header />
      <main class={playing.value ? '' : 'stale'}>
        <Screen />
      </main>
      <footer class={fresh.value ? '' : 'stale'}>
        <Refusals />
        <Meters />
        <Nodes />
      </footer>
      <Tabs />
    </>
  );
}

render(<Page />, document.body);

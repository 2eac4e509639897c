import { type JSX, render } from 'preact';
import { Meters, Nodes, Refusals, clockFace, isFaulty } from './cluster.js';
import { listening, toggleListening } from './listen.js';
import { Room } from './room.js';
import { fresh, playing, show, status, venue } from './state.js';
import { Controls, VoiceList } from './voices.js';
import './page.css';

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
  return (
    <>
      <Header />
      <main class={playing.value ? '' : 'stale'}>
        <VoiceList />
        <Room />
        <Controls />
      </main>
      <footer class={fresh.value ? '' : 'stale'}>
        <Refusals />
        <Meters />
        <Nodes />
      </footer>
    </>
  );
}

render(<Page />, document.body);

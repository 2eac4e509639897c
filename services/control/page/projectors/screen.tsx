import { signal } from '@preact/signals';
import type { JSX } from 'preact';
import { paletteColor } from '../../../../shared/picture/looks.js';
import type { Projector } from '../../../../shared/picture/projector-schema.js';
import { childOf, descend } from '../../../../shared/schema/node.js';
import { Contents, Field, Members } from '../field.js';
import { liveVenue, set, venueSchema } from '../state.js';
import { Aligner } from './aligner.js';
import { footprints, isCalibrated } from './footprints.js';
import { Rehearsal } from './rehearsal.js';
import { addressOf, chosenProjector, projectorNames, selectedProjector } from './state.js';
import './projectors.css';

const MAIN = ['pattern', 'grey', 'blend', 'lag'];
const PATH = { type: 'string', description: "A file's path, from the venue's folder." };

const view = signal<'Dome' | 'Align'>('Dome');

function ProjectorList(): JSX.Element {
  const projectors = liveVenue.value?.projectors ?? {};
  return (
    <nav class="voices" aria-label="Projectors">
      <h2>Projectors</h2>
      {Object.entries(projectors).map(([name, { size }], index) => (
        <button
          key={name}
          aria-pressed={name === selectedProjector.value}
          onClick={() => (chosenProjector.value = name)}
        >
          <i style={{ background: paletteColor(index) }} />
          <span>{name}</span>
          <small>{size.join('×')}</small>
        </button>
      ))}
    </nav>
  );
}

function Settings({ name, projector }: { name: string; projector: Projector }): JSX.Element {
  const { node = {} } = descend(venueSchema.value, liveVenue.value, ['projectors', name]);
  const members = (only: string[]) => <Members node={node} address={addressOf(name)} value={projector} only={only} />;
  const fieldOf = (key: keyof Projector) => ({
    node: childOf(node, projector, key) ?? {},
    address: `${addressOf(name)}/${key}`,
    label: key,
    value: projector[key],
  });
  const { warp, layers, viewports } = projector;
  const folded = {
    // With viewports, each has these of its own.
    ...(!viewports.length && {
      Projection: <Contents {...fieldOf('projection')} />,
      Calibration: (
        <>
          <Field {...fieldOf('warp')} {...(typeof warp !== 'object' && { node: PATH })} optional />
          {members(['blendMask', 'blackMask'])}
        </>
      ),
    }),
    Colour: <Contents {...fieldOf('color')} />,
    Layers: layers.background ? (
      <Contents {...fieldOf('layers')} />
    ) : (
      <>
        <Members {...fieldOf('layers')} only={['speakers', 'axes', 'bounds']} />
        <Field node={PATH} address={`${addressOf(name)}/layers/background/path`} label="background" value="" />
      </>
    ),
    Stereo: <Contents {...fieldOf('stereo')} />,
    Corners: <Contents {...fieldOf('corners')} />,
    Masks: members(['masks']),
    Viewports: members(['viewports']),
  };
  const everywhere = () => {
    for (const other of projectorNames.value)
      for (const key of ['pattern', 'grey'] as const) set(`${addressOf(other)}/${key}`, projector[key]);
  };
  return (
    <aside class="controls" key={name}>
      <h2>{name}</h2>
      {isCalibrated(projector) && !footprints.value.has(name) && view.value === 'Dome' && (
        <small>Its footprint is in its calibration, and is shown once its node runs.</small>
      )}
      {members(MAIN)}
      <div class="actions">
        <button onClick={everywhere}>This pattern on all</button>
        <a href={`/projectors/${encodeURIComponent(name)}`} target="_blank" rel="noreferrer">
          Open its picture
        </a>
      </div>
      {Object.entries(folded).map(([title, fields]) => (
        <details key={title}>
          <summary>{title}</summary>
          {fields}
        </details>
      ))}
    </aside>
  );
}

export function ProjectorsScreen(): JSX.Element {
  const name = selectedProjector.value;
  const projector = name === undefined ? undefined : liveVenue.value?.projectors[name];
  if (name === undefined || !projector)
    return <p class="no-projectors">{liveVenue.value && 'This venue has no projectors.'}</p>;
  return (
    <div class="stage projectors" style={{ '--voice': paletteColor(projectorNames.value.indexOf(name)) }}>
      <ProjectorList />
      <div class="workspace">
        {view.value === 'Dome' ? <Rehearsal /> : <Aligner key={name} projector={projector} address={addressOf(name)} />}
        <div class="views">
          {(['Dome', 'Align'] as const).map((title) => (
            <button key={title} aria-pressed={title === view.value} onClick={() => (view.value = title)}>
              {title}
            </button>
          ))}
        </div>
      </div>
      <Settings name={name} projector={projector} />
    </div>
  );
}

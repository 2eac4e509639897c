import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type SchemaNode, descend, memberOf } from '../../../shared/schema/node.js';
import { Contents, Field, Members } from './field.js';
import { Keys } from './keys.js';
import { Lanes } from './lanes.js';
import { ReadOuts } from './read-outs.js';
import { chosen, looks, schema, selected, set, show, voiceOrder } from './state.js';
import './voices.css';

/** These sections come first and start open. The rest fold away. */
const MAIN = ['motion', 'signal'];
/** These are at the top, outside any section. */
const FIRST = ['gain', 'preset', 'mute', 'solo'];
const NOT_SETTINGS = ['$schema', 'version', 'voices'];

function stateOf(name: string): string | undefined {
  const voice = show.value?.voices[name];
  return voice?.mute ? 'muted' : voice?.solo ? 'solo' : voice?.motion.type;
}

export function VoiceList(): JSX.Element {
  return (
    <nav class="voices" aria-label="Voices">
      <h2>Voices</h2>
      {voiceOrder.value.map((name, index) => (
        <button key={name} aria-pressed={name === selected.value} onClick={() => (chosen.value = name)}>
          <i style={{ background: looks.value[index]?.color }} />
          <span>{name}</span>
          <small>{stateOf(name)}</small>
        </button>
      ))}
      <button class="settings" aria-pressed={selected.value === undefined} onClick={() => (chosen.value = null)}>
        <span>Whole show</span>
      </button>
    </nav>
  );
}

/** What is folded away is not drawn, since it would follow every change all the same. */
function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  const [open, setOpen] = useState(MAIN.includes(title));
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)}>
      <summary>{title}</summary>
      {open && children}
    </details>
  );
}

const isSection = ({ oneOf, type }: SchemaNode) => !!oneOf || type === 'object' || type === 'array';

/** A section for each mapping, list or module among some members. */
function Sections({
  node,
  address,
  value,
  keys,
}: {
  node: SchemaNode;
  address: string;
  value: unknown;
  keys: string[];
}): JSX.Element {
  const rank = (key: string) => (MAIN.includes(key) ? MAIN.indexOf(key) : MAIN.length);
  return (
    <>
      {keys
        .toSorted((a, b) => rank(a) - rank(b))
        .map((key) => {
          const member = node.properties?.[key] ?? {};
          const optional = member.default === undefined && !node.required?.includes(key);
          return (
            <Section key={key} title={key}>
              {optional && !member.oneOf ? (
                <Members node={node} address={address} value={value} only={[key]} />
              ) : (
                <Contents
                  node={member}
                  address={`${address}/${key}`}
                  label={key}
                  value={memberOf(value, key)}
                  optional={optional}
                />
              )}
            </Section>
          );
        })}
    </>
  );
}

function keysOf(node: SchemaNode, except: string[]): [sections: string[], plain: string[]] {
  const members = Object.entries(node.properties ?? {}).filter(([key]) => !except.includes(key));
  const pick = (section: boolean) => members.filter(([, member]) => isSection(member) === section).map(([key]) => key);
  return [pick(true), pick(false)];
}

function VoiceControls({ name }: { name: string }): JSX.Element {
  const look = looks.value[voiceOrder.value.indexOf(name)];
  const voice = show.value?.voices[name];
  const { node = {} } = descend(schema.value, show.value, ['voices', name]);
  const place = {
    node,
    address: `/voices/${name}`,
    value: { ...voice, trail: { ...voice?.trail, color: look?.color } },
  };
  const [sections, plain] = keysOf(node, FIRST);
  return (
    <div style={{ '--voice': look?.color }}>
      <div class="heading">
        <h2>{name}</h2>
        {(['mute', 'solo'] as const).map((key) => (
          <button key={key} aria-pressed={voice?.[key]} onClick={() => set(`${place.address}/${key}`, !voice?.[key])}>
            {key}
          </button>
        ))}
      </div>
      <Members {...place} only={['gain']} />
      <Field
        node={node.properties?.preset ?? {}}
        address={`${place.address}/preset`}
        label="preset"
        value={voice?.preset}
        optional
      />
      {voice?.notes && <Keys name={name} />}
      <ReadOuts name={name} />
      <Sections {...place} keys={sections} />
      <Section title="propagation">
        <Members {...place} only={plain} />
      </Section>
      <Section title="automation">
        <Lanes name={name} />
      </Section>
    </div>
  );
}

export function Controls(): JSX.Element {
  const [sections, plain] = keysOf(schema.value, NOT_SETTINGS);
  const place = { node: schema.value, address: '', value: show.value };
  return (
    <aside class="controls" aria-label="Controls">
      {selected.value !== undefined ? (
        <VoiceControls key={selected.value} name={selected.value} />
      ) : (
        show.value && (
          <div>
            <h2>Whole show</h2>
            <Members {...place} only={plain} />
            <Sections {...place} keys={sections} />
          </div>
        )
      )}
    </aside>
  );
}

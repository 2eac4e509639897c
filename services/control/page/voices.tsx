import type { ComponentChildren, JSX } from 'preact';
import { descend, memberOf } from '../../../shared/schema/node.js';
import { Field, Members } from './field.js';
import { chosen, looks, schema, selected, show, voiceOrder } from './state.js';

/** These sections come first and start open. The rest fold away. */
const MAIN = ['motion', 'signal'];
const NOT_SETTINGS = ['$schema', 'version', 'voices'];

export function VoiceList(): JSX.Element {
  return (
    <nav class="voices" aria-label="Voices">
      <h2>Voices</h2>
      {voiceOrder.value.map((name, index) => (
        <button key={name} aria-pressed={name === selected.value} onClick={() => (chosen.value = name)}>
          <i style={{ background: looks.value[index]?.color }} />
          <span>{name}</span>
          <small>{show.value?.voices[name]?.motion.type}</small>
        </button>
      ))}
      <button class="settings" aria-pressed={selected.value === undefined} onClick={() => (chosen.value = null)}>
        <span>Whole show</span>
      </button>
    </nav>
  );
}

function Section({ title, children }: { title: string; children: ComponentChildren }): JSX.Element {
  return (
    <details open={MAIN.includes(title)}>
      <summary>{title}</summary>
      {children}
    </details>
  );
}

function VoiceControls({ name }: { name: string }): JSX.Element {
  const look = looks.value[voiceOrder.value.indexOf(name)];
  const { node = {}, value: written } = descend(schema.value, show.value, ['voices', name]);
  const value = { ...(written as object), trail: look };
  const address = `/voices/${name}`;
  const members = Object.entries(node.properties ?? {});
  const sections = members.filter(([, member]) => member.oneOf ?? member.properties);
  const plain = members.filter((member) => !sections.includes(member)).map(([key]) => key);
  const rank = ([key]: [string, unknown]) => (MAIN.includes(key) ? MAIN.indexOf(key) : MAIN.length);
  return (
    <div style={{ '--voice': look?.color }}>
      <h2>{name}</h2>
      <Members node={node} address={address} value={value} only={['gain']} />
      {sections
        .sort((a, b) => rank(a) - rank(b))
        .map(([key, member]) => {
          const props = { node: member, address: `${address}/${key}`, value: memberOf(value, key) };
          return (
            <Section key={key} title={key}>
              {member.oneOf ? <Field {...props} label={key} /> : <Members {...props} />}
            </Section>
          );
        })}
      <Section title="propagation">
        <Members node={node} address={address} value={value} only={plain.filter((key) => key !== 'gain')} />
      </Section>
    </div>
  );
}

export function Controls(): JSX.Element {
  const settings = Object.keys(schema.value.properties ?? {}).filter((key) => !NOT_SETTINGS.includes(key));
  return (
    <aside class="controls" aria-label="Controls">
      {selected.value !== undefined ? (
        <VoiceControls key={selected.value} name={selected.value} />
      ) : (
        show.value && (
          <div>
            <h2>Whole show</h2>
            <Members node={schema.value} address="" value={show.value} only={settings} />
          </div>
        )
      )}
    </aside>
  );
}

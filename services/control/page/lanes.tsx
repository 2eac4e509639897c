import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type SchemaNode, childOf, descend, descendValue } from '../../../shared/schema/node.js';
import { Group } from './field.js';
import { Choice, Row } from './inputs.js';
import { schema, set, show, status } from './state.js';

/** Long lists are data, not parameters. */
const UNMOVED = ['trail', 'list', 'points'];

function numbersIn(node: SchemaNode, value: unknown, path: string[]): string[] {
  if (typeof value !== 'object' || !value) return node.type === 'number' ? [path.join('/')] : [];
  return Object.entries(value).flatMap(([key, member]) =>
    UNMOVED.includes(key) ? [] : numbersIn(childOf(node, value, key) ?? {}, member, [...path, key]),
  );
}

/** The automation of one voice, and a way to add more. */
export function Lanes({ name }: { name: string }): JSX.Element {
  const [chosen, choose] = useState('gain');
  const { node = {}, value: voice } = descend(schema.value, show.value, ['voices', name]);
  const all = show.value?.automation ?? {};
  const prefix = `/voices/${name}/`;
  const add = (type: 'lfo' | 'curve') => {
    let [label, count] = [`${name} ${chosen.split('/').slice(-2).join(' ')}`.slice(0, 120), 1];
    while (Object.hasOwn(all, label)) label = `${label.replace(/ #\d+$/, '')} #${++count}`;
    const [at, value] = [Math.ceil(status.peek()?.seconds ?? 0), descendValue(voice, chosen.split('/'))];
    set(`/automation/${label}`, {
      type,
      address: prefix + chosen,
      ...(type === 'curve' && { points: [{ at, value }] }),
    });
  };
  return (
    <>
      {Object.entries(all)
        .filter(([, { address }]) => address.startsWith(prefix))
        .map(([label, lane]) => (
          <Group
            key={label}
            node={descend(schema.value, show.value, ['automation', label]).node ?? {}}
            address={`/automation/${label}`}
            label={label}
            value={lane}
            optional
          />
        ))}
      <Row node={{}} address="/automation" label="parameter">
        <Choice words={numbersIn(node, voice, [])} value={chosen} choose={choose} />
      </Row>
      <div class="actions additions">
        <button onClick={() => add('lfo')}>+ lfo</button>
        <button onClick={() => add('curve')}>+ curve</button>
      </div>
    </>
  );
}

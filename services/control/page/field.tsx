// Controls made from the schema, so that a new module has them at once.
import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type SchemaNode, branchFor, childOf, isRecord, memberOf, typeOf } from '../../../shared/schema/node.js';
import { Slider } from './slider.js';
import { set } from './state.js';

export interface FieldProps {
  node: SchemaNode;
  address: string;
  label: string;
  value: unknown;
}

function Row({
  node,
  address,
  label,
  children,
}: Omit<FieldProps, 'value'> & { children: ComponentChildren }): JSX.Element {
  return (
    <label class="row" title={`${node.description ?? ''}\n${address}`} data-address={address}>
      <span class="label">{label}</span>
      {children}
    </label>
  );
}

function Choice({
  words,
  value,
  choose,
}: {
  words: string[];
  value: unknown;
  choose: (word: string) => void;
}): JSX.Element {
  return (
    <select value={String(value)} onChange={({ currentTarget }) => choose(currentTarget.value)}>
      {words.map((word) => (
        <option key={word}>{word}</option>
      ))}
    </select>
  );
}

function Text({ value, enter }: { value: unknown; enter: (text: string) => void }): JSX.Element {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      class="text"
      value={typed ?? (typeof value === 'string' ? value : '')}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget }) => {
        enter(currentTarget.value);
        setTyped(undefined);
      }}
    />
  );
}

/** A control for each member of a mapping, or for those named. */
export function Members({ node, address, value, only }: Omit<FieldProps, 'label'> & { only?: string[] }): JSX.Element {
  const keys = only ?? Object.keys(branchFor(node, value).properties ?? {}).filter((key) => key !== 'type');
  return (
    <>
      {keys.map((key) => (
        <Field
          key={key}
          node={childOf(node, value, key) ?? {}}
          address={`${address}/${key}`}
          label={key}
          value={memberOf(value, key)}
        />
      ))}
    </>
  );
}

/** A module's type and its parameters. A type that cannot do without some text, such as a path, asks for that first. */
function Module(props: FieldProps): JSX.Element {
  const { node, address, value } = props;
  const [asked, setAsked] = useState<string>();
  const needs = (type: string) => branchFor(node, { type }).required?.find((key) => key !== 'type');
  const needed = asked && asked !== memberOf(value, 'type') ? needs(asked) : undefined;
  const choose = (type: string) => {
    setAsked(type);
    if (!needs(type)) set(`${address}/type`, type);
  };
  return (
    <>
      <Row node={branchFor(node, value)} address={`${address}/type`} label="type">
        <Choice
          words={node.oneOf?.map(typeOf) ?? []}
          value={needed ? asked : memberOf(value, 'type')}
          choose={choose}
        />
      </Row>
      {needed ? (
        <Row node={childOf(node, { type: asked }, needed) ?? {}} address={`${address}/${needed}`} label={needed}>
          <Text value="" enter={(text) => set(address, { type: asked, [needed]: text })} />
        </Row>
      ) : (
        <Members {...props} />
      )}
    </>
  );
}

function List({ node, address, label, value }: FieldProps): JSX.Element {
  const entries = Array.isArray(value) ? (value as unknown[]) : [];
  const fixed = node.prefixItems;
  // "The lower bound." labels its slider "lower bound".
  const labelOf = (index: number) =>
    fixed?.[index]?.description?.toLowerCase().replace(/^(to )?the |\.$/g, '') ?? `${label} ${index + 1}`;
  return (
    <>
      {entries.map((entry, index) => (
        <Field
          key={index}
          node={childOf(node, value, index) ?? {}}
          address={`${address}/${index}`}
          label={labelOf(index)}
          value={entry}
        />
      ))}
      {!fixed && (
        <div class="actions">
          <button onClick={() => set(address, [...entries, {}])}>Add one</button>
          <button disabled={!entries.length} onClick={() => set(address, entries.slice(0, -1))}>
            Remove the last
          </button>
        </div>
      )}
    </>
  );
}

export function Field(props: FieldProps): JSX.Element {
  const { node, address, label, value } = props;
  if (node.oneOf) return <Module {...props} />;
  if (node.type === 'array') return <List {...props} />;
  if (typeof value === 'number') return <Slider {...props} value={value} />;
  if (isRecord(value)) {
    return (
      <fieldset>
        <legend>
          {label} <small>{node.description}</small>
        </legend>
        <Members {...props} />
      </fieldset>
    );
  }
  return (
    <Row {...props}>
      {node.enum ? (
        <Choice words={node.enum} value={value} choose={(word) => set(address, word)} />
      ) : node.type === 'boolean' ? (
        <input
          type="checkbox"
          checked={value === true}
          onChange={({ currentTarget }) => set(address, currentTarget.checked)}
        />
      ) : node.color ? (
        <input type="color" value={String(value)} onInput={({ currentTarget }) => set(address, currentTarget.value)} />
      ) : (
        <Text value={value} enter={(text) => set(address, text)} />
      )}
    </Row>
  );
}

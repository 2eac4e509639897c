// Controls made from the schema, so that a new module has them at once.
import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { type SchemaNode, branchFor, childOf, isRecord, memberOf, typeOf } from '../../../shared/schema/node.js';
import { initialValue, neededKeys, nextEntry } from './initial.js';
import { Choice, type Place, Row, Text } from './inputs.js';
import { Slider } from './slider.js';
import { set } from './state.js';

export interface FieldProps extends Place {
  value: unknown;
  /** It can be taken away. */
  optional?: boolean;
}

const NONE = '–';
/** Of a longer list only the end is shown. */
const MOST_SHOWN = 24;

/** Whether its control is there while it has no value. The others have a button that adds them. */
const asks = (node: SchemaNode) =>
  (node.type === 'string' && !node.enum) || !!node.oneOf || neededKeys(node).length > 0;

function Remove({ address, label }: Pick<Place, 'address' | 'label'>): JSX.Element {
  return (
    <button class="remove" aria-label={`Remove ${label}`} data-removes={address} onClick={() => set(address, null)}>
      ×
    </button>
  );
}

/** Asks for the text that a new mapping needs, and makes it once it has all. `given` is what it has besides. */
function Needed({
  node,
  address,
  label = '',
  given,
}: Omit<Place, 'label'> & { label?: string; given?: object }): JSX.Element {
  const [typed, setTyped] = useState<Record<string, string>>({});
  const enter = (key: string, text: string) => {
    const all = { ...typed, [key]: text };
    setTyped(all);
    if (neededKeys(node).every((other) => all[other])) set(address, { ...given, ...all });
  };
  return (
    <>
      {neededKeys(node).map((key) => (
        <Row key={key} node={node.properties?.[key] ?? {}} address={`${address}/${key}`} label={`${label} ${key}`}>
          <Text value={typed[key]} enter={(text) => enter(key, text)} />
        </Row>
      ))}
    </>
  );
}

/** A control for each member of a mapping, or for those named, and a button for each that could be added. */
export function Members({ node, address, value, only }: Omit<FieldProps, 'label'> & { only?: string[] }): JSX.Element {
  const { properties = {}, required = [], additionalProperties } = branchFor(node, value);
  if (additionalProperties && !only) return <Named node={additionalProperties} address={address} value={value} />;
  const members = (only ?? Object.keys(properties).filter((key) => key !== 'type')).map((key) => {
    const child = childOf(node, value, key) ?? {};
    const optional = key in properties && !required.includes(key) && child.default === undefined;
    return { node: child, address: `${address}/${key}`, label: key, value: memberOf(value, key), optional };
  });
  const absent = members.filter((member) => member.value === undefined && !asks(member.node));
  return (
    <>
      {members
        .filter((member) => !absent.includes(member))
        .map((member) => (
          <Field key={member.label} {...member} />
        ))}
      {absent.length > 0 && (
        <div class="actions additions">
          {absent.map((member) => (
            <button
              key={member.label}
              title={member.node.description}
              data-adds={member.address}
              onClick={() => set(member.address, initialValue(member.node))}
            >
              + {member.label}
            </button>
          ))}
        </div>
      )}
    </>
  );
}

/** Members whose names the user chooses. One that needs some text, such as an address, is made once it has that. */
function Named({ node, address, value }: Omit<FieldProps, 'label'>): JSX.Element {
  const [pending, setPending] = useState<string>();
  const entries = Object.entries(isRecord(value) ? value : {});
  const add = (name: string) => (node.oneOf ? setPending(name) : set(`${address}/${name}`, initialValue(node)));
  const waiting = pending && memberOf(value, pending) === undefined ? [[pending, undefined] as const] : [];
  return (
    <>
      {[...entries, ...waiting].map(([name, member]) => (
        <Group
          key={name}
          node={node}
          address={`${address}/${name}`}
          label={name}
          value={member}
          optional={member !== undefined}
        />
      ))}
      <Row node={node} address={`${address}/`} label="add">
        <Text
          value=""
          hint="a new name"
          enter={(name) => name.trim() && memberOf(value, name.trim()) === undefined && add(name.trim())}
        />
      </Row>
    </>
  );
}

/** A module's type and its parameters. A type that cannot do without some text, such as a path, asks for that first. */
function Module(props: FieldProps): JSX.Element {
  const { node, address, value, optional } = props;
  const [asked, setAsked] = useState<string>();
  const present = memberOf(value, 'type');
  const needs = (type: string) => neededKeys(branchFor(node, { type })).length > 0;
  const needed = asked && asked !== present && needs(asked);
  const choose = (type: string) => {
    setAsked(type === NONE ? undefined : type);
    if (type === NONE) set(address, null);
    else if (!needs(type)) set(present ? `${address}/type` : address, present ? type : { type });
  };
  return (
    <>
      <Row node={branchFor(node, value)} address={`${address}/type`} label="type">
        <Choice
          words={[...(optional || !present ? [NONE] : []), ...(node.oneOf?.map(typeOf) ?? [])]}
          value={needed ? asked : (present ?? NONE)}
          choose={choose}
        />
      </Row>
      {needed ? (
        <Needed key={asked} node={branchFor(node, { type: asked })} address={address} given={{ type: asked }} />
      ) : (
        <Members {...props} />
      )}
    </>
  );
}

/** What a mapping or a module holds, with no heading. */
export function Contents(props: FieldProps): JSX.Element {
  return props.node.oneOf ? (
    <Module {...props} />
  ) : props.node.type === 'array' ? (
    <List {...props} />
  ) : (
    <Members {...props} />
  );
}

export function Group(props: FieldProps): JSX.Element {
  const { node, label, optional, value } = props;
  return (
    <fieldset>
      <legend>
        <span>
          {label} <small>{node.description}</small>
        </span>
        {optional && value !== undefined && <Remove {...props} />}
      </legend>
      <Contents {...props} optional={optional && value === undefined} />
    </fieldset>
  );
}

function List({ node, address, label, value }: FieldProps): JSX.Element {
  const entries = Array.isArray(value) ? (value as unknown[]) : [];
  const fixed = node.prefixItems;
  const hidden = Math.max(0, entries.length - MOST_SHOWN);
  // "The lower bound." labels its slider "lower bound".
  const labelOf = (index: number) =>
    fixed?.[index]?.description?.toLowerCase().replace(/^(to )?the |\.$/g, '') ??
    `${label.replace(/s$/, '')} ${index + 1}`;
  return (
    <>
      {hidden > 0 && <small>The first {hidden} are not shown.</small>}
      {[...entries.entries()].slice(hidden).map(([index, entry]) => (
        <Field
          key={index}
          node={childOf(node, value, index) ?? {}}
          address={`${address}/${index}`}
          label={labelOf(index)}
          value={entry}
          optional={!fixed}
        />
      ))}
      {!fixed && (
        <div class="actions additions">
          <button
            data-adds={address}
            onClick={() => set(`${address}/${entries.length}`, nextEntry(node.items || {}, entries.at(-1)))}
          >
            + {label.replace(/s$/, '')}
          </button>
        </div>
      )}
    </>
  );
}

/** One of some words, or else a value of another form. */
function Forms(props: FieldProps): JSX.Element {
  const { node, address, value } = props;
  const words = node.anyOf?.find((form) => form.enum)?.enum;
  const other = node.anyOf?.find((form) => !form.enum) ?? {};
  if (!words)
    return <Field {...props} node={{ ...branchFor(node, value), anyOf: undefined, description: node.description }} />;
  return (
    <>
      <Row {...props}>
        <Choice
          words={[...words, 'other']}
          value={typeof value === 'string' ? value : 'other'}
          choose={(word) => set(address, words.includes(word) ? word : initialValue(other))}
        />
      </Row>
      {typeof value !== 'string' && <Field {...props} node={other} />}
    </>
  );
}

export function Field(props: FieldProps): JSX.Element {
  const { node, address, value, optional } = props;
  if (value === undefined && neededKeys(node).length) return <Needed {...props} />;
  if (node.anyOf) return <Forms {...props} />;
  if (node.type === 'array' && !optional) return <List {...props} />;
  if (node.oneOf ?? (isRecord(value) || node.type === 'array')) return <Group {...props} />;
  if (typeof value === 'number') {
    const slider = <Slider {...props} value={value} />;
    return optional ? (
      <div class="removable">
        {slider}
        <Remove {...props} />
      </div>
    ) : (
      slider
    );
  }
  return (
    <Row {...props}>
      {node.enum ? (
        <Choice
          words={[...(optional ? [NONE] : []), ...node.enum]}
          value={value ?? NONE}
          choose={(word) => set(address, word === NONE ? null : word)}
        />
      ) : node.type === 'boolean' ? (
        <input
          type="checkbox"
          checked={value === true}
          onChange={({ currentTarget }) => set(address, currentTarget.checked)}
        />
      ) : node.color ? (
        <input type="color" value={String(value)} onInput={({ currentTarget }) => set(address, currentTarget.value)} />
      ) : (
        <Text value={value} enter={(text) => set(address, optional && !text.trim() ? null : text)} />
      )}
    </Row>
  );
}

import type { ComponentChildren, JSX } from 'preact';
import { useState } from 'preact/hooks';
import type { SchemaNode } from '../../../shared/schema/node.js';

export interface Place {
  node: SchemaNode;
  address: string;
  label: string;
}

export function Row({ node, address, label, children }: Place & { children: ComponentChildren }): JSX.Element {
  return (
    <label class="row" title={`${node.description ?? ''}\n${address}`} data-address={address}>
      <span class="label">{label}</span>
      {children}
    </label>
  );
}

export function Choice({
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

export function Text({
  value,
  enter,
  hint,
}: {
  value: unknown;
  enter: (text: string) => void;
  hint?: string;
}): JSX.Element {
  const [typed, setTyped] = useState<string>();
  return (
    <input
      class="text"
      placeholder={hint}
      value={typed ?? (typeof value === 'string' ? value : '')}
      onInput={({ currentTarget }) => setTyped(currentTarget.value)}
      onChange={({ currentTarget }) => {
        enter(currentTarget.value);
        setTyped(undefined);
      }}
    />
  );
}

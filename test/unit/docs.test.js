import { copyFileSync, existsSync, readFileSync, readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { root } from '../../scripts/project.js';
import { referencePage } from '../../scripts/reference-page.js';
import { shipped } from '../../shared/files/locate.ts';
import { loadShow, loadVenue } from '../../shared/index.ts';
import { scratch } from '../support/scratch.js';
import { wavBytes } from '../support/wav.js';

const PAGES = [
  'README.md',
  ...readdirSync(join(root, 'docs')).flatMap((name) => (name.endsWith('.md') ? [`docs/${name}`] : [])),
];
const read = (page) => readFileSync(join(root, page), 'utf8');
const partsOf = ({ voices, buses }) => Object.keys({ ...voices, ...buses }).length;
const examples = PAGES.flatMap((page) =>
  [...read(page).matchAll(/```yaml\n(.*?)```/gs)].map(([, text], index) => [page, index + 1, text]),
);

test('the reference is what the schema gives: `npm run reference` rewrites it', () => {
  expect(read('docs/reference.md')).toBe(referencePage());
});

test.each(examples)('%s: example %i loads', async (_page, _number, text) => {
  const { folder, write } = scratch();
  write('voice.wav', wavBytes(480, Math.sin));
  write('feeds.wav', wavBytes(48, Math.sin, { channels: 60 }));
  write('forest.amb', wavBytes(48, Math.sin, { channels: 4 }));
  write('path.csv', 'time,x,y\n0,1,0\n2,0,3\n');
  write('song.mid', Buffer.from('4d546864000000060000000100604d54726b0000000800903c7f60ff2f00', 'hex'));
  copyFileSync(join(root, 'configs/venues/sphere.csv'), join(folder, 'speakers.csv'));
  const file = write('example.yaml', /^version:/m.test(text) ? text : `version: 1\n${text}`);
  if (/^layout:/m.test(text)) expect((await loadVenue(file)).layout.length).toBeGreaterThan(0);
  else expect(partsOf((await loadShow(file)).show)).toBeGreaterThan(0);
});

test.each(PAGES)('%s links only to files that are there', (page) => {
  const targets = [...read(page).matchAll(/(?:\]\(|src=")([^)#":]+)[)#"]/g)].map(([, target]) => target);
  expect(targets.filter((target) => !existsSync(join(root, dirname(page), target)))).toEqual([]);
});

test('every shipped show and venue loads by its name', async () => {
  for (const name of shipped('show')) expect((await loadShow(name)).voiceOrder.length).toBeGreaterThan(0);
  for (const name of shipped('venue')) expect((await loadVenue(name)).layout.length).toBeGreaterThan(0);
});

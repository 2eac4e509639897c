import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { root } from '../scripts/project.js';
import { LAYOUT } from './orbit-54.js';

const TRIES = 3;
/** A run this short measures start-up. */
const MOMENT = 0.1;

const folder = mkdtempSync(join(tmpdir(), 'periphon-bench-'));
process.on('exit', () => rmSync(folder, { recursive: true }));

export function scratchFile(name, content) {
  writeFileSync(join(folder, name), content);
  return join(folder, name);
}

export function execute(program, args) {
  const result = spawnSync(program, args.map(String), {
    stdio: ['ignore', 'ignore', 'pipe', 'pipe'],
    encoding: 'utf8',
  });
  if (result.status !== 0) throw new Error(`${program} failed: ${result.error?.message ?? result.stderr}`);
  return result;
}

/** The CPU seconds, over all threads, and the peak memory of one `periphon render` to nowhere. */
export function renderUsage(show, seconds) {
  const node = ['--import', new URL('usage.js', import.meta.url), join(root, 'dist', 'periphon.js')];
  const files = [scratchFile('show.json', JSON.stringify(show)), '--layout', scratchFile('layout.csv', LAYOUT)];
  return JSON.parse(
    execute(process.execPath, [...node, 'render', ...files, '--seconds', seconds, '--out', '-']).output[3],
  );
}

/** How many voices one core keeps up with: the best of a few runs, less start-up. `cpuFor` times a run of some length. */
export function voicesPerCore(voices, seconds, cpuFor) {
  const best = (length) => Math.min(...Array.from({ length: TRIES }, () => cpuFor(length)));
  return (voices * seconds) / (best(seconds + MOMENT) - best(MOMENT));
}

export function periphonVoices(show, seconds) {
  return voicesPerCore(Object.keys(show.voices).length, seconds, (length) => renderUsage(show, length).cpu);
}

/** Prints one measurement. One that misses its target fails the run. */
export function row(what, figure, target, met = true) {
  console.log(
    `${what.padEnd(52)}${figure.padStart(9)}  ${target ? `${met ? 'meets' : 'MISSES'} ${target}` : ''}`.trimEnd(),
  );
  if (!met) process.exitCode = 1;
}

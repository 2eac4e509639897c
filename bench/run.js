// Prints a row for each measurement, and fails if any misses its target. docs/performance.md explains them.
import { cpus } from 'node:os';
import { csoundVoices } from './csound.js';
import { periphonVoices, renderUsage } from './measure.js';
import { showOf } from './orbit-54.js';

function row(what, figure, target, met = true) {
  console.log(
    `${what.padEnd(52)}${figure.padStart(9)}  ${target ? `${met ? 'meets' : 'MISSES'} ${target}` : ''}`.trimEnd(),
  );
  if (!met) process.exitCode = 1;
}

const PARTS = {
  ratio() {
    const [ours, theirs] = [periphonVoices(showOf(256), 12), csoundVoices()];
    row('Periphon, voices a core', ours.toFixed(0));
    row('Csound, voices a core', theirs.toFixed(0));
    row('Ratio', (ours / theirs).toFixed(1), 'at least 5', ours >= 5 * theirs);
  },

  memory() {
    const [short, long] = [20, 200].map((seconds) => renderUsage(showOf(256), seconds).megabytes);
    row('Peak memory over 20 s, MB', short.toFixed(0), 'under 300', short < 300);
    row('Peak memory over 200 s, MB', long.toFixed(0), 'at most a tenth more', long < 1.1 * short);
  },

  scaling() {
    const counts = [256, 512, 1024];
    const rates = counts.map((count) => periphonVoices(showOf(count), 3072 / count));
    counts.forEach((count, index) => {
      const target = index ? 'three quarters of the first' : '';
      row(`Voices a core, in a show of ${count}`, rates[index].toFixed(0), target, rates[index] > 0.75 * rates[0]);
    });
  },
};

const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !Object.hasOwn(PARTS, name));
if (unknown) {
  console.error(`The benchmark has no part "${unknown}", only ${Object.keys(PARTS).join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of chosen.length ? chosen : Object.keys(PARTS)) PARTS[name]();

// Runs each file of parts/, which prints a row for each measurement. docs/performance.md explains them.
import { readdirSync } from 'node:fs';
import { cpus } from 'node:os';

const parts = readdirSync(new URL('parts', import.meta.url)).map((file) => file.replace(/\.js$/, ''));
const chosen = process.argv.slice(2);
const unknown = chosen.find((name) => !parts.includes(name));
if (unknown) {
  console.error(`The benchmark has no part "${unknown}", only ${parts.join(', ')}.`);
  process.exit(2);
}
console.log(`${cpus()[0]?.model}, Node ${process.versions.node}`);
for (const name of chosen.length ? chosen : parts) await (await import(`./parts/${name}.js`)).default();

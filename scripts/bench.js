// `npm run bench`: installs what is missing and runs the benchmark. Arguments choose its parts by name.
import { prepare } from './project.js';
import { requirePackages } from './system-packages.js';

requirePackages({ 'as the yardstick': 'csound' });
prepare();
await import('../bench/run.js');

// `npm run reference`: rewrites docs/reference.md from the schema.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prepare, root } from './project.js';
import { referencePage } from './reference-page.js';

prepare();
writeFileSync(join(root, 'docs', 'reference.md'), referencePage());

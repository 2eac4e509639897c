#!/usr/bin/env node
// Each file of commands/ declares some commands, whose code is loaded only when one is asked for.
import './commands/cluster.js';
import './commands/render.js';
import './commands/pictures.js';
import './commands/plot.js';
import './commands/layouts.js';
import './commands/files.js';
import { program } from './commands/program.js';
import { finish } from './finish.js';

await finish(program.parseAsync());

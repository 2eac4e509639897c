// `npm start`: `periphon up`, after installing and building what is missing.
import { prepare } from './project.js';

prepare();
// npm runs a script in the project's root, but the user's paths are relative to where they typed it.
process.chdir(process.env.INIT_CWD ?? '.');
process.argv.splice(2, 0, 'up');
await import('../dist/periphon.js');

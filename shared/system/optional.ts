import { createRequire } from 'node:module';
import { Refusal, causeOf, codeOf } from './refusal.js';

const require = createRequire(import.meta.url);

/** The native packages that are built on installation, and left out where that fails. */
const OPTIONAL = {
  naudiodon: {
    lost: 'no sound card can be used (recording, rendering and Listen still work)',
    debian: 'build-essential python3 libasound2',
  },
  gl: {
    lost: '`periphon frames` cannot draw (pictures in a browser still work)',
    debian: 'build-essential python3 python-is-python3 pkg-config libxi-dev libxext-dev libgl1-mesa-dev',
  },
  '@julusian/midi': {
    lost: 'notes cannot come from a MIDI port (MIDI files, OSC and the page still work)',
    debian: 'build-essential python3 libasound2-dev',
  },
};

type Optional = keyof typeof OPTIONAL;

function explain(name: Optional, state: string): string {
  const { lost, debian } = OPTIONAL[name];
  const tools: Partial<Record<NodeJS.Platform, string>> = {
    darwin: 'xcode-select --install',
    win32: "Visual Studio's C++ build tools and Python",
  };
  const how = tools[process.platform] ?? `on Debian or Ubuntu: apt install ${debian}`;
  return `the optional package ${name} ${state}, so ${lost}. To get it, install a compiler (${how}) and run \`npm install\` again`;
}

/** Throws a `Refusal` that says what is lost. */
export function loadOptional(name: Optional): unknown {
  try {
    return require(name);
  } catch (error) {
    const state =
      codeOf(error) === 'MODULE_NOT_FOUND' ? 'is not installed' : `does not load (${causeOf(error).split('\n')[0]})`;
    throw new Refusal(explain(name, state));
  }
}

/** What is lost with each package that is not installed, and how to get it. Nothing is loaded. */
export function missingPackages(): string[] {
  return (Object.keys(OPTIONAL) as Optional[]).flatMap((name) => {
    try {
      require.resolve(name);
      return [];
    } catch {
      return [explain(name, 'is not installed')];
    }
  });
}

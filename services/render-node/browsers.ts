import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { Refusal } from '../../shared/system/refusal.js';

const COMMANDS = ['chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'microsoft-edge'];

function usualPlaces(): string[] {
  const { env, platform } = process;
  if (platform === 'darwin')
    return ['Google Chrome', 'Chromium', 'Microsoft Edge'].map(
      (name) => `/Applications/${name}.app/Contents/MacOS/${name}`,
    );
  if (platform === 'win32')
    return ['Google/Chrome/Application/chrome.exe', 'Microsoft/Edge/Application/msedge.exe'].flatMap((program) =>
      [env.PROGRAMFILES, env['PROGRAMFILES(X86)'], env.LOCALAPPDATA].flatMap((root) =>
        root ? join(root, program) : [],
      ),
    );
  return [];
}

/** The program that `PERIPHON_BROWSER` names, or else Chromium, Chrome or Edge. */
export function findBrowser(): string {
  const { PERIPHON_BROWSER: named, PATH = '' } = process.env;
  const onPath = (command: string) => PATH.split(delimiter).map((folder) => join(folder, command));
  const places = named ? [named, ...onPath(named)] : [...COMMANDS.flatMap(onPath), ...usualPlaces()];
  const found = places.find((place) => existsSync(place));
  if (found) return found;
  throw new Refusal(
    named
      ? `PERIPHON_BROWSER names ${named}, and there is no such program`
      : 'there is no browser to fill it with: install Chromium, Chrome or Edge, or name one in PERIPHON_BROWSER',
  );
}

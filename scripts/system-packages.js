import { spawnSync } from 'node:child_process';
import { run, say } from './project.js';

const isInstalled = (name) =>
  spawnSync('dpkg-query', ['-W', '-f=${Status}', name], { encoding: 'utf8' }).stdout?.includes('ok installed');

/** Installs those of some Debian packages that are missing, saying first which and why. `needs` maps each reason to its packages. */
export function requirePackages(needs) {
  const debian = !spawnSync('apt-get', ['--version']).error;
  const missing = Object.entries(needs)
    .map(([reason, names]) => [reason, names.split(' ').filter((name) => !debian || !isInstalled(name))])
    .filter(([, names]) => names.length);
  if (!missing.length) return;
  say(
    debian
      ? 'Asking the system to install, with apt-get:'
      : "This is not Debian, so nothing is installed for you. Debian's names for what is needed:",
  );
  for (const [reason, names] of missing) say(`  ${names.join(' ')} (${reason})`);
  if (!debian) return;
  const [program, ...prefix] = [
    ...(process.getuid() === 0 ? [] : ['sudo']),
    'env',
    'DEBIAN_FRONTEND=noninteractive',
    'apt-get',
    '-qq',
  ];
  run(program, [...prefix, 'update']);
  run(program, [...prefix, 'install', '-y', '--no-install-recommends', ...missing.flatMap(([, names]) => names)]);
}

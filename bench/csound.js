// The same work in Csound. Its VBAP takes a new direction every 32 samples, where Periphon's takes one every sample.
import { execute, scratchFile, voicesPerCore } from './measure.js';
import { SPEAKERS, orbits } from './orbit-54.js';

const VOICES = 64;
const SECONDS = 6;

const feeds = SPEAKERS.map((_, index) => `aFeed${index + 1}`).join(', ');

const ORCHESTRA = `
sr = 48000
ksmps = 32
nchnls = ${SPEAKERS.length}
0dbfs = 1
giLayout[] fillarray ${SPEAKERS.flatMap(({ azimuth, elevation }) => [azimuth, elevation]).join(', ')}
vbaplsinit 3, ${SPEAKERS.length}, giLayout

instr Orbit
  aX poscil sqrt(p5), p6 / 2
  aY poscil sqrt(p7), p8 / 2
  aZ poscil sqrt(p9), p10 / 2
  aX *= abs(aX)
  aY *= abs(aY)
  aZ *= abs(aZ)
  aGround = aX * aX + aY * aY
  aMetres = sqrt(aGround + aZ * aZ)
  aDelayed vdelay3 poscil:a(1, p4), 0.05 + aMetres * (1000 / 340), 20
  kAzimuth = taninv2(k(aY), k(aX)) * (180 / $M_PI)
  kElevation = taninv2(k(aZ), sqrt(k(aGround))) * (180 / $M_PI)
  ${feeds} vbap aDelayed / limit(aMetres, 1, 1000), kAzimuth, kElevation
  out ${feeds}
endin
`;

function cpuFor(seconds) {
  const score = orbits(VOICES).map(({ frequency, axes }) =>
    ['i "Orbit" 0', seconds, frequency, ...axes.flatMap(({ bound, modulation }) => [bound, modulation])].join(' '),
  );
  const files = [scratchFile('orbit.orc', ORCHESTRA), scratchFile('orbit.sco', `${score.join('\n')}\n`)];
  const { stderr } = execute('csound', ['--nosound', '--nodisplays', '--messagelevel=128', ...files]);
  return Number(/end of performance: real: \S+ CPU: ([\d.]+)s/.exec(stderr)?.[1]);
}

export const csoundVoices = () => voicesPerCore(VOICES, SECONDS, cpuFor);

import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdir, mkdtemp, rename, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import { openOutput } from '../../shared/files/output.js';
import { render } from '../../shared/offline/render.js';
import { Refusal, orRefuse } from '../../shared/system/refusal.js';
import type { Shoot } from './frames.js';

const ffmpeg = () => process.env.PERIPHON_FFMPEG || 'ffmpeg';

export interface Cut {
  /** The frames' files, in ffmpeg's notation, from the root. */
  pattern: string;
  from: number;
  fps: number;
  frames: number;
}

export function requireFfmpeg(file: string): void {
  if (spawnSync(ffmpeg(), ['-version'], { stdio: 'ignore' }).status === 0) return;
  throw new Refusal(
    `cannot write ${file}: ${ffmpeg()} is not installed. Install ffmpeg, name it in PERIPHON_FFMPEG, or write the frames alone to a folder`,
  );
}

/** Makes the file's folder, and refuses a file that could not be written, before hours go into its frames. */
export async function prepareVideo(file: string): Promise<void> {
  await orRefuse(`cannot write ${file}`, () => mkdir(dirname(file), { recursive: true }));
  await (await openOutput(file)).discard();
}

/** Writes the sound as raw stereo floats, from a cardioid to each side of the listener, and returns its peak. */
async function writeSound(file: string, { show, venue, log }: Shoot, cut: Cut, stop: () => Promise<void>) {
  const first = Math.round(cut.from * venue.sampleRate);
  const rendering = render(show, { ambix: 1, timing: venue }, { seconds: cut.from + cut.frames / cut.fps, log });
  let peak = 0;
  async function* chunks(): AsyncGenerator<Uint8Array> {
    for await (const { sample, frames, sound } of rendering) {
      await stop();
      const skipped = Math.min(frames, Math.max(0, first - sample));
      const stereo = Float32Array.from({ length: 2 * (frames - skipped) }, (_, index) => {
        const at = 4 * (skipped + (index >> 1));
        return ((sound[at] ?? 0) + (index % 2 ? -1 : 1) * (sound[at + 1] ?? 0)) / 2;
      });
      peak = stereo.reduce((most, value) => Math.max(most, Math.abs(value)), peak);
      yield new Uint8Array(stereo.buffer);
    }
  }
  await writeFile(file, chunks());
  return peak;
}

/** Joins the frames and the show's sound into an MP4 file, which appears whole or not at all. `progress` may throw to stop. */
export async function writeVideo(
  file: string,
  shoot: Shoot,
  cut: Cut,
  progress: (share: number) => Promise<void>,
): Promise<void> {
  const scratch = await mkdtemp(join(tmpdir(), 'periphon-film-'));
  const [sound, draft] = [join(scratch, 'sound'), resolve(dirname(file), `.${basename(file)}.${process.pid}.part`)];
  try {
    const peak = await writeSound(sound, shoot, cut, () => progress(0));
    const options = [
      ['-v', 'error', '-nostdin', '-y', '-progress', 'pipe:1'],
      ['-framerate', cut.fps, '-start_number', 0, '-t', cut.frames / cut.fps, '-i', cut.pattern],
      ['-f', 'f32le', '-ar', shoot.venue.sampleRate, '-ac', 2, '-i', sound],
      ['-vf', `trim=end_frame=${cut.frames},pad=ceil(iw/2)*2:ceil(ih/2)*2,scale=out_color_matrix=bt709`],
      ['-pix_fmt', 'yuv420p', '-colorspace', 'bt709', '-color_primaries', 'bt709', '-color_trc', 'iec61966-2-1'],
      ['-crf', 16, '-af', `volume=${(1 / Math.max(1, peak)).toFixed(6)}`, '-b:a', '256k'],
      ['-movflags', '+faststart', '-f', 'mp4', draft],
    ];
    const child = spawn(ffmpeg(), options.flat().map(String), { stdio: ['ignore', 'pipe', 'pipe'] });
    const closed = once(child, 'close');
    let said = '';
    child.stderr.on('data', (data) => (said = (said + String(data)).slice(-1000)));
    try {
      for await (const report of child.stdout)
        await progress(Number(/frame=(\d+)/.exec(String(report))?.[1] ?? 0) / cut.frames);
      await closed;
      await progress(1);
    } finally {
      child.kill('SIGKILL');
      await closed;
    }
    if (child.exitCode !== 0) throw new Refusal(`cannot write ${file}: ffmpeg says: ${said.trim()}`);
    await orRefuse(`cannot write ${file}`, () => rename(draft, file));
  } finally {
    await Promise.all([rm(scratch, { recursive: true, force: true }), rm(draft, { force: true })]);
  }
}

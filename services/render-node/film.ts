import { createHash } from 'node:crypto';
import { mkdir, readFile, readdir, rm, rmdir, stat, writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { openOutput } from '../../shared/files/output.js';
import { Refusal, orRefuse } from '../../shared/system/refusal.js';

const NUMBER = /%0?(\d*)d|#{2,}/;
const DIGITS = 6;

/** A numbered sequence of PNG files. Each appears whole or not at all, so a run can go on where the last one stopped. */
export class Sequence {
  readonly folder: string;
  #before: string;
  #after: string;
  #digits: number;

  /** `out` is a folder, or a name with `%05d` or `#####` where the number goes. */
  constructor(out: string) {
    const number = NUMBER.exec(basename(out));
    if (!number && /\.png$|^-$/i.test(out))
      throw new Refusal(
        `a range makes many files, so --out must be a folder or a name such as dome_%05d.png, not ${out}`,
      );
    this.folder = number ? dirname(out) : out;
    this.#before = number ? basename(out).slice(0, number.index) : 'frame_';
    this.#after = number ? basename(out).slice(number.index + number[0].length) : '.png';
    this.#digits = number ? Math.min(20, Number(number[1] ?? number[0].length)) : DIGITS;
    if (!/\.png$/i.test(this.#after)) throw new Refusal(`the frames are PNG files, so ${out} must end in .png`);
  }

  /** In ffmpeg's notation, from the root. */
  get pattern(): string {
    const escaped = (text: string) => text.replaceAll('%', '%%');
    return join(escaped(resolve(this.folder)), `${escaped(this.#before)}%0${this.#digits}d${escaped(this.#after)}`);
  }

  fileOf(frame: number): string {
    return join(this.folder, this.#before + String(frame).padStart(this.#digits, '0') + this.#after);
  }

  /** The frames of the first `count` that are still to be drawn. Those of another `recipe` are refused, or replaced. */
  async begin(count: number, recipe: unknown, overwrite: boolean): Promise<number[]> {
    const mark = createHash('sha256').update(JSON.stringify(recipe)).digest('hex');
    return orRefuse(`cannot write to ${this.folder}`, async () => {
      await mkdir(this.folder, { recursive: true });
      const frames = await this.#frames();
      const same = mark === (await readFile(this.#markFile, 'utf8').catch(() => ''));
      if (frames.length && !same && !overwrite)
        throw new Refusal(
          `${this.folder} holds frames of another show, projector, start or frame rate: choose another --out, or add --overwrite`,
        );
      if (overwrite) await Promise.all(frames.map((file) => rm(file)));
      for (const name of await readdir(this.folder))
        if (this.#isOurs(/^\.(.*)\.\d+\.part$/.exec(name)?.[1] ?? '')) await rm(join(this.folder, name));
      await writeFile(this.#markFile, mark);
      const missing: number[] = [];
      for (let frame = 0; frame < count; frame++)
        if (!(await stat(this.fileOf(frame)).catch(() => undefined))?.size) missing.push(frame);
      return missing;
    });
  }

  async write(frame: number, png: Buffer): Promise<void> {
    const output = await openOutput(this.fileOf(frame));
    try {
      await output.write(png);
      await output.finish();
    } catch (error) {
      await output.discard();
      throw error;
    }
  }

  /** Takes away the frames, and their folder if that leaves it empty. */
  async remove(): Promise<void> {
    for (const file of [...(await this.#frames()), this.#markFile]) await rm(file, { force: true });
    await rmdir(this.folder).catch(() => undefined);
  }

  get #markFile(): string {
    return join(this.folder, `.${this.#before}recipe`);
  }

  #isOurs(name: string): boolean {
    const fits = name.startsWith(this.#before) && name.endsWith(this.#after);
    return fits && /^\d+$/.test(name.slice(this.#before.length, -this.#after.length));
  }

  async #frames(): Promise<string[]> {
    return (await readdir(this.folder)).filter((name) => this.#isOurs(name)).map((name) => join(this.folder, name));
  }
}

import { extname } from 'node:path';
import { Refusal } from '../system/refusal.js';
import type { Drawing } from './drawing.js';
import { toPng } from './png.js';
import { toSvg } from './svg.js';

/** What turns a drawing into the bytes of a file, by the file's name. Standard output gets a PNG. */
export function encoderFor(file: string): (drawing: Drawing) => Buffer {
  const extension = extname(file).toLowerCase();
  if (extension === '.png' || file === '-') return toPng;
  if (extension === '.svg') return (drawing) => Buffer.from(toSvg(drawing));
  throw new Refusal(`cannot write ${file}: a picture's name must end in .png or .svg`);
}

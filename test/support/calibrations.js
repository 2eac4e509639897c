// Calibration files, written without the product's help.
import { crc32, deflateRawSync } from 'node:zlib';
import { PNG } from 'pngjs';
import { times } from './maths.js';

/** Cells in the order in which they are stored. */
export const cells = (columns, rows, cell) =>
  times(columns * rows, (index) => cell(index % columns, Math.floor(index / columns)));

export const floats = (values) => Buffer.from(Float32Array.from(values.flat()).buffer);

export function pfm(columns, rows, cell, { big = false } = {}) {
  const body = floats(cells(columns, rows, cell));
  return Buffer.concat([Buffer.from(`PF\n${columns} ${rows}\n${big ? 1 : -1}.0\n`), big ? body.swap32() : body]);
}

/** `pixel` gives red, green and blue from 0 to 1, with row 0 at the top. */
export function png(width, height, pixel, bitDepth = 8) {
  const levels = cells(width, height, pixel).flat();
  const Samples = bitDepth === 16 ? Uint16Array : Uint8Array;
  const data = Buffer.from(Samples.from(levels, (level) => Math.round(level * (2 ** bitDepth - 1))).buffer);
  return PNG.sync.write({ width, height, data }, { bitDepth, colorType: 2, inputColorType: 2, inputHasAlpha: false });
}

function fields(...pairs) {
  return Buffer.concat(
    pairs.map(([size, value]) => {
      const field = Buffer.alloc(size);
      field.writeUIntLE(value, 0, size);
      return field;
    }),
  );
}

/** `claimed` gives members another unpacked size than their own. */
export function zip(members, claimed = {}) {
  const [bodies, directory] = [[], []];
  let offset = 0;
  for (const [path, content] of Object.entries(members)) {
    const [name, bytes] = [Buffer.from(path), Buffer.from(content)];
    const packed = deflateRawSync(bytes);
    const sizes = fields([4, crc32(bytes)], [4, packed.length], [4, claimed[path] ?? bytes.length], [4, name.length]);
    const common = Buffer.concat([fields([2, 20], [2, 0x800], [2, 8], [4, 0]), sizes]);
    bodies.push(Buffer.concat([Buffer.from('PK\x03\x04'), common, name, packed]));
    directory.push(Buffer.from('PK\x01\x02\x14\0'), common, Buffer.alloc(10), fields([4, offset]), name);
    offset += bodies.at(-1).length;
  }
  const listing = Buffer.concat(directory);
  const end = fields([4, 0], [2, bodies.length], [2, bodies.length], [4, listing.length], [4, offset], [2, 0]);
  return Buffer.concat([...bodies, listing, Buffer.from('PK\x05\x06'), end]);
}

export const tags = (values) =>
  Object.entries(values)
    .map(([name, value]) => `<${name}>${typeof value === 'object' ? tags(value) : value}</${name}>`)
    .join('\n');

/** One region, `a`, which holds `inside` and has the files `fileset`. */
export const mpcdiXml = (profile, inside, fileset, place = 'x="0" y="0" xSize="1" ySize="1"') => `<?xml version="1.0"?>
<MPCDI profile="${profile}" version="2.0"><display><buffer id="all">
<region id="a" ${place} xResolution="640" yResolution="480">${tags(inside)}</region>
</buffer></display><files><fileset region="a">${tags(fileset)}</fileset></files></MPCDI>`;

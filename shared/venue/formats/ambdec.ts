// AmbDec's configuration files, versions 1 to 3.
import { parseQuantity } from '../../files/table.js';
import { filledLines } from '../../files/text.js';
import { isSlip } from '../../files/xml.js';
import { quote } from '../../schema/suggest.js';
import { item } from '../../system/item.js';
import { LIMITS } from '../../system/limits.js';
import { Refusal } from '../../system/refusal.js';
import type { LayoutDecoder } from '../layout.js';
import { type Entry, type LayoutFormat, refusalNaming } from './format.js';
import { type Scaling, degreeOf, indexOf, overSn3d } from './harmonics.js';

const SCALINGS: Record<string, Scaling> = { n3d: 'n3d', sn3d: 'sn3d', fuma: 'fuma', fmset: 'fuma' };
/** W X Y Z R S T U V K L M N O P Q, the order of the columns before version 3. */
const FUMA_ORDER = [0, 3, 1, 2, 6, 7, 5, 8, 4, 12, 13, 11, 14, 10, 15, 9];
const MOST_LINES = 8 * LIMITS.channel;

class Line {
  constructor(
    readonly command: string,
    readonly words: string[],
    /** The block that it is in, such as `/hfmatrix/{`. */
    readonly block: string,
    private readonly place: string,
  ) {}

  refusal(cause: string): Refusal {
    return new Refusal(`${this.place}: ${this.command.slice(0, 60)}: ${cause}`);
  }

  number(index: number, name = `value ${index + 1}`): number {
    const parsed = parseQuantity(this.words[index] ?? '');
    if (!parsed || parsed.unit || !Number.isFinite(parsed.value))
      throw this.refusal(`${name}: expected a number, found ${quote(this.words[index])}`);
    return parsed.value;
  }
}

function linesOf(text: string, file: string): Line[] {
  const lines: Line[] = [];
  let block = '';
  for (const [number, written] of filledLines(text)) {
    const [first = '', ...words] = written
      .replace(/(^|\s)#.*/, '')
      .trim()
      .split(/\s+/);
    const command = first.toLowerCase();
    if (command === '/end') break;
    if (command.endsWith('{') || command === '/}') block = command;
    else if (command) lines.push(new Line(command, words, block, `${file}:${number}`));
    if (lines.length > MOST_LINES) throw new Refusal(`${file}: it has more than the limit of ${MOST_LINES} lines`);
  }
  for (const line of lines) {
    const known = ['add_spkr', 'add_row', 'order_gain'];
    const meant = !known.includes(line.command) && known.find((command) => isSlip(line.command, command));
    if (meant) throw line.refusal(`unknown command; did you mean ${quote(meant)}?`);
  }
  return lines;
}

/** The numbers of the JACK ports if they tell the speakers apart, and otherwise the order of the rows. */
function channelsOf(speakers: readonly Line[]): number[] {
  const ports = speakers.map(({ words }) => Number(/(?<!\d)\d+$/.exec(words.slice(4).join(' '))?.[0]));
  const usable = ports.every((port) => port >= 1 && port <= LIMITS.channel) && new Set(ports).size === ports.length;
  return usable ? ports : speakers.map((_, index) => index + 1);
}

/** The ACN of each column. */
function columnsOf(setting: (command: string) => Line | undefined, matrix: Line): number[] {
  const mask = setting('/dec/chan_mask');
  if (mask) {
    const digits = /^(?:0x)?([0-9a-f]{1,16})$/i.exec(mask.words[0] ?? '')?.[1];
    if (!digits || !/[^0]/.test(digits))
      throw mask.refusal(`expected a hexadecimal mask, found ${quote(mask.words[0])}`);
    return [...Array(64).keys()].filter((acn) => (BigInt(`0x${digits}`) >> BigInt(acn)) & 1n);
  }
  const [horizontal, vertical = 0] = ['/dec/hor_order', '/dec/ver_order'].map((key) => setting(key)?.number(0));
  if (horizontal === undefined) throw matrix.refusal('no /dec/chan_mask says which channels the columns are');
  return FUMA_ORDER.filter(
    (acn) => degreeOf(acn) <= (Math.abs(indexOf(acn)) === degreeOf(acn) ? horizontal : vertical),
  );
}

function decoderOf(lines: readonly Line[], block: string, channels: number[]): LayoutDecoder {
  const setting = (command: string) => lines.find((line) => line.command === command);
  const inBlock = (command: string) => lines.filter((line) => line.block === block && line.command === command);
  const rows = inBlock('add_row');
  const last = item(rows, rows.length - 1);
  if (rows.length !== channels.length)
    throw last.refusal(`${rows.length} rows are given for ${channels.length} speakers`);
  const columns = columnsOf(setting, last);
  const order = degreeOf(Math.max(0, ...columns));
  const scale = setting('/dec/coeff_scale');
  if (!scale) throw last.refusal('no /dec/coeff_scale says how the gains are scaled');
  const word = scale.words[0]?.toLowerCase() ?? '';
  const scaling = Object.hasOwn(SCALINGS, word) ? SCALINGS[word] : undefined;
  if (!scaling || (scaling === 'fuma' && order > 3))
    throw scale.refusal(`expected n3d, sn3d or, up to the third order, fuma; found ${quote(word)}`);
  const [orderGains] = inBlock('order_gain');
  const matrix = rows.map((row) => {
    if (row.words.length !== columns.length)
      throw row.refusal(`expected ${columns.length} gains, found ${row.words.length}`);
    const gains = Array<number>((order + 1) ** 2).fill(0);
    columns.forEach((acn, index) => {
      gains[acn] = row.number(index) * overSn3d(scaling, acn) * (orderGains?.number(degreeOf(acn)) ?? 1);
    });
    return gains;
  });
  return { order, channels, matrix };
}

export const ambdec: LayoutFormat = {
  name: 'AmbDec',
  detects: (text) => /^[ \t]*(add_spkr[ \t]|\/dec\/speakers|\/speakers\/\{)/im.test(text),
  read(text, file) {
    const lines = linesOf(text, file);
    const speakers = lines.filter(({ command }) => command === 'add_spkr');
    const count = lines.find(({ command }) => command === '/dec/speakers');
    if (count && count.number(0) !== speakers.length)
      throw count.refusal(`it says ${count.number(0)}, but there are ${speakers.length} add_spkr lines`);
    const channels = channelsOf(speakers);
    const entries = speakers.map((line, index): Entry => {
      const [distance, azimuth, elevation] = ['distance', 'azimuth', 'elevation'].map((key, at) =>
        line.number(at + 1, key),
      );
      const refusal = refusalNaming({}, (cause) => line.refusal(cause));
      return { speaker: { channel: channels[index], distance, azimuth, elevation }, refusal };
    });
    const block = ['/matrix/{', '/hfmatrix/{'].find((name) =>
      lines.some((line) => line.block === name && line.command === 'add_row'),
    );
    return {
      entries,
      decoder: block ? decoderOf(lines, block, channels) : undefined,
      notes: block === '/hfmatrix/{' ? ["of the decoder's two bands, the upper is used for all frequencies"] : [],
    };
  },
};

export interface WavFormat {
  rate: number;
  channels: number;
}

export const WAV_HEADER_BYTES = 116;
const MOST = 0xffffffff;
/** KSDATAFORMAT_SUBTYPE_IEEE_FLOAT. */
const FLOAT_GUID = Buffer.from('0300000000001000800000aa00389b71', 'hex');

/** The header of a 32-bit float file. It is as long past 4 GB, where the file becomes RF64, so it can be rewritten in place. */
export function wavHeader({ rate, channels }: WavFormat, frames: number): Buffer {
  const dataBytes = 4 * channels * frames;
  const riffBytes = WAV_HEADER_BYTES - 8 + dataBytes;
  const long = riffBytes >= MOST;
  const header = Buffer.alloc(WAV_HEADER_BYTES);
  const chunk = (at: number, id: string, size: number) => {
    header.write(id, at, 'latin1');
    header.writeUInt32LE(size, at + 4);
  };
  chunk(0, long ? 'RF64' : 'RIFF', long ? MOST : riffBytes);
  header.write('WAVE', 8, 'latin1');
  chunk(12, long ? 'ds64' : 'JUNK', 28);
  if (long)
    [riffBytes, dataBytes, frames].forEach((size, index) => header.writeBigUInt64LE(BigInt(size), 20 + 8 * index));
  // The extensible form, with a channel mask of 0: no channel is taken for a surround speaker.
  chunk(48, 'fmt ', 40);
  header.writeUInt16LE(0xfffe, 56);
  header.writeUInt16LE(channels, 58);
  header.writeUInt32LE(rate, 60);
  header.writeUInt32LE(Math.min(MOST, 4 * channels * rate), 64);
  [4 * channels, 32, 22, 32].forEach((value, index) => header.writeUInt16LE(value, 68 + 2 * index));
  FLOAT_GUID.copy(header, 80);
  chunk(96, 'fact', 4);
  header.writeUInt32LE(long ? MOST : frames, 104);
  chunk(108, 'data', long ? MOST : dataBytes);
  return header;
}

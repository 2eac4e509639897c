// 64 voices, each streaming one channel of an hour-long file of 64. Past its first half minute the file is a hole, which costs no disk.
import { appendFileSync, truncateSync } from 'node:fs';
import { periphonVoices, renderUsage, row, scratchFile } from '../measure.js';
import { showOf } from '../orbit-54.js';

const [CHANNELS, RATE, BYTES, HOUR, FILLED] = [64, 48_000, 3, 3600, 30];
const HEADER = 80;

function hourLongFile() {
  const dataBytes = CHANNELS * RATE * BYTES * HOUR;
  const bytes = Buffer.alloc(HEADER);
  bytes.write('RF64\xff\xff\xff\xffWAVEds64\x1c', 'latin1');
  [dataBytes + HEADER - 8, dataBytes, RATE * HOUR].forEach((size, index) =>
    bytes.writeBigUInt64LE(BigInt(size), 20 + 8 * index),
  );
  bytes.write('fmt \x10\0\0\0\x01', 48, 'latin1');
  bytes.writeUInt16LE(CHANNELS, 58);
  bytes.writeUInt32LE(RATE, 60);
  bytes.writeUInt32LE(CHANNELS * RATE * BYTES, 64);
  bytes.writeUInt16LE(CHANNELS * BYTES, 68);
  bytes.writeUInt16LE(8 * BYTES, 70);
  bytes.write('data\xff\xff\xff\xff', 72, 'latin1');
  const file = scratchFile('hour.wav', bytes);
  // In small pieces, since a child's peak memory starts from that of this process.
  const tenth = Buffer.alloc((CHANNELS * RATE * BYTES) / 10, 'no two samples alike', 'latin1');
  for (let piece = 0; piece < 10 * FILLED; piece++) appendFileSync(file, tenth);
  truncateSync(file, HEADER + dataBytes);
  return file;
}

export default function streams() {
  const path = hourLongFile();
  const streamed = (doppler) => {
    const voices = Object.entries(showOf(CHANNELS).voices).map(([name, voice], index) => [
      name,
      { ...voice, doppler, signal: { type: 'file', path, channel: index + 1 } },
    ]);
    return { version: 1, voices: Object.fromEntries(voices) };
  };
  const still = streamed('off');
  row('Streamed files a core, with no Doppler', periphonVoices(still, 20).toFixed(0));
  row('Streamed files a core, with Doppler', periphonVoices(streamed('symmetric'), 6).toFixed(0));
  const starts = Array.from({ length: 3 }, () => {
    const began = performance.now();
    renderUsage(still, 0.01);
    return (performance.now() - began) / 1000;
  });
  row(
    'Seconds to the first block of an hour of 64 channels',
    Math.min(...starts).toFixed(2),
    'under 1',
    Math.min(...starts) < 1,
  );
  const [short, long] = [30, 300].map((seconds) => renderUsage(still, seconds).megabytes);
  row('Peak memory over 30 s of it, MB', short.toFixed(0));
  row('Peak memory over 300 s of it, MB', long.toFixed(0), 'at most a tenth more', long < 1.1 * short);
}

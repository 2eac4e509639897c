import { readCommandLog } from '../../../shared/show/command-log.js';
import { type Kind, counted } from './kind.js';

export const log: Kind = {
  // A long log is past the limit for text, so it is known by its start.
  startsLike: (head) => /^\{\s*"sample"/.test(head.toString('latin1')),
  readsLike: (text) => /^\s*\{\s*"sample"/.test(text),
  named: /\.jsonl$/i,
  async describe(file) {
    const entries = await readCommandLog(file);
    const changes = entries.reduce((sum, entry) => sum + entry.changes.length, 0);
    const lastSample = entries.at(-1)?.sample ?? 0;
    return {
      json: { kind: 'log', changes, lastSample },
      lines: [`A command log of ${counted(changes, 'change')}, the last on sample ${lastSample}.`],
    };
  },
};

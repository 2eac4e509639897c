import { stringify } from 'yaml';
import { isSgctText, readSgctProjectors } from '../../../shared/calibration/sgct.js';
import { type Kind, counted, warningLines } from './kind.js';

export const sgct: Kind = {
  readsLike: isSgctText,
  async describe(file) {
    const { projectors, hosts, warnings } = await readSgctProjectors(file, process.cwd());
    const entries = Object.entries(projectors).map(
      ([name, projector]) => `  ${name}: ${stringify(projector, { collectionStyle: 'flow', lineWidth: 0 }).trim()}`,
    );
    return {
      json: { kind: 'sgct', projectors, hosts, warnings },
      lines: [
        `An SGCT configuration of ${counted(entries.length, 'projector')}. A venue in this folder would have:`,
        'projectors:',
        ...entries,
        ...warningLines(warnings),
      ],
    };
  },
};

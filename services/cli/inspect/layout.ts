import { describeLayoutFile, isLayoutText } from '../inspect-layout.js';
import type { Kind } from './kind.js';

export const layout: Kind = { readsLike: isLayoutText, describe: describeLayoutFile };

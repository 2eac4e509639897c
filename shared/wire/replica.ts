import { type Patch, patched } from '../show/patch.js';
import type { BlockHeader, Snapshot } from './protocol.js';

/** A node's copy of the master's state: a snapshot first, and then the changes in each block. */
export class Replica {
  snapshot?: Snapshot;
  /** It has missed a change, so the node's reports should ask for a snapshot. */
  stale = true;

  /** Returns whether the snapshot was needed. */
  take(snapshot: Snapshot): boolean {
    if (!this.stale) return false;
    [this.snapshot, this.stale] = [snapshot, false];
    return true;
  }

  /** Returns the patches of this block that it applied. */
  revise({ epoch, revision, patches }: BlockHeader): Patch[] {
    const known = this.snapshot;
    if (known?.epoch === epoch && revision <= known.revision) return [];
    if (known?.epoch !== epoch || revision !== known.revision + 1 || !patches) {
      this.stale = true;
      return [];
    }
    this.snapshot = { ...known, revision, ...patches.reduce(patched, known) };
    return patches;
  }
}

import fc from 'fast-check';
import { expect } from 'vitest';

/** Cuts or corrupts `bytes` anywhere. `read` must come through, or throw a refusal that matches `names`. */
export function survivesDamage(bytes, read, names, numRuns = 150) {
  const place = fc.nat(bytes.length - 1);
  const edits = fc.array(fc.tuple(place, fc.oneof(fc.nat(255), fc.constantFrom(0, 0x7f, 0xff))), { maxLength: 3 });
  const property = fc.asyncProperty(fc.option(place, { freq: 2, nil: undefined }), edits, async (length, changes) => {
    const damaged = Buffer.from(bytes);
    for (const [at, value] of changes) damaged[at] = value;
    try {
      await read(damaged.subarray(0, length));
    } catch (error) {
      if (error.name !== 'Refusal') throw error;
      expect(error.message).toMatch(names);
    }
  });
  return fc.assert(property, { seed: 11, numRuns });
}

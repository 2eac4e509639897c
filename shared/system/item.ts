/** An element that is known to be there. */
export function item<T>(list: ArrayLike<T>, index: number): T {
  const found = list[index];
  if (found === undefined) throw new RangeError(`no element ${index} among ${list.length}`);
  return found;
}

/**
 * Who plays, and the frame that they write. The host makes a new one when it adds players, which stay silent until a
 * transaction gives them chains; so it does not matter on which block the audio thread takes it up.
 * The host writes it as a list of 32-bit words, in the order of its fields. Each list is one of addresses.
 */
@unmanaged
export class Roster {
  version: u32;
  frame: usize;
  outlets: usize;
  outletCount: i32;
  keyboards: usize;
  keyboardCount: i32;
  emitters: usize;
  emitterCount: i32;
  buses: usize;
  busCount: i32;
  /** For each bus, its field in the frame. */
  fields: usize;
  /** Where the frame's fields begin, and their bytes. */
  firstField: usize;
  fieldBytes: usize;
}

export function member(list: usize, index: i32): usize {
  return load<usize>(list + 4 * index);
}

// The range of samples that the kernels are working on. WebAssembly globals belong to one instance, so each thread
// has its own span and its own scratch planes.
//
// The hottest loops are written as do…while: V8 moves work out of a loop only if the body is sure to run, and otherwise
// may even move it in.

/** The show's sample count at the start of the span. */
export let now: f64 = 0;
/** Samples in the span: any number from 1 to the block size. */
export let count: i32 = 0;
export let rate: f64 = 48000;
/** Bytes from one scratch plane to the next. A plane holds a block of doubles, and kernels may overrun it by 16. */
export let planeBytes: usize = 0;

const SCRATCH_PLANES = 160;
let top: usize = 0;

export function bytesOfPlane(blockSize: i32): usize {
  return <usize>(blockSize + 24) * 8;
}

export function scratchBytes(blockSize: i32): usize {
  return bytesOfPlane(blockSize) * SCRATCH_PLANES;
}

export function enterBlock(scratch: usize, blockSize: i32, sampleRate: f64): void {
  top = scratch;
  planeBytes = bytesOfPlane(blockSize);
  rate = sampleRate;
  count = blockSize;
}

export function enterSpan(start: f64, samples: i32): void {
  now = start;
  count = samples;
}

/** Takes adjacent planes from the scratch stack. */
export function takePlanes(planes: i32): usize {
  const first = top;
  top += planeBytes * planes;
  return first;
}

export function scratchMark(): usize {
  return top;
}

/** Gives back every plane taken since `mark`. */
export function releasePlanes(mark: usize): void {
  top = mark;
}

/** The span's length in bytes of doubles, rounded up to the four samples that one vector of floats holds. */
export function doubleBytes(): usize {
  return (<usize>((count + 3) & ~3)) << 3;
}

export function floatBytes(): usize {
  return (<usize>((count + 3) & ~3)) << 2;
}

export function fillDoubles(plane: usize, value: f64): void {
  const values = f64x2.splat(value);
  for (let at: usize = 0, end = doubleBytes(); at <= end; at += 16) v128.store(plane + at, values);
}

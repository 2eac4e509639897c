// Distance-based amplitude panning at every sample. Bus 0 feeds all speakers alike, and bus n + 1 is speaker n.
import { Track } from '../frame';
import { accumulate } from '../maths';
import { blendedLevel, dot, focus, settingAt } from './focus';
import { blockBytes } from './planes';

const BLUR = 2;
/** The power of the distance by which a gain falls. */
const EXPONENT = 3;
const PLACE_BYTES: usize = 16;

@unmanaged
class Places {
  /** x, y and z of each speaker. */
  first: usize;
  count: u32;
  /** Room for eight samples of each speaker's gain. */
  gains: usize;
}

/**
 * A constant times 1/√x, within 2e-5: halving the exponent comes within 6%, and a parabola mends that. A square root and a
 * division for every speaker would cost twice as much.
 */
function inverseRoot(x: v128): v128 {
  const guess = i32x4.sub(i32x4.splat(0x5f200000), i32x4.shr_u(x, 1));
  const miss = f32x4.mul(f32x4.mul(x, guess), guess);
  return f32x4.mul(guess, f32x4.add(f32x4.mul(f32x4.sub(miss, f32x4.splat(2.6559625)), miss), f32x4.splat(3.1716146)));
}

/** x to a power, within 2e-5, by way of the logarithm to base 2. */
function raised(x: v128, power: v128): v128 {
  const one = f32x4.splat(1);
  const octaves = i32x4.shr_s(i32x4.sub(x, f32x4.splat(<f32>Math.SQRT1_2)), 23);
  const rest = i32x4.sub(x, i32x4.shl(octaves, 23));
  const t = f32x4.div(f32x4.sub(rest, one), f32x4.add(rest, one));
  const square = f32x4.mul(t, t);
  const series = f32x4.add(
    f32x4.mul(f32x4.add(f32x4.mul(square, f32x4.splat(0.598)), f32x4.splat(0.9615)), square),
    f32x4.splat(2.88539),
  );
  const logarithm = f32x4.mul(power, f32x4.add(f32x4.convert_i32x4_s(octaves), f32x4.mul(t, series)));
  // Adding 1.5 × 2^23 leaves the nearest whole number in the low bits.
  const shifted = f32x4.add(logarithm, f32x4.splat(12582912));
  const part = f32x4.mul(f32x4.sub(logarithm, f32x4.sub(shifted, f32x4.splat(12582912))), f32x4.splat(<f32>Math.LN2));
  let sum = f32x4.add(f32x4.mul(part, f32x4.splat(<f32>(1.0 / 120))), f32x4.splat(<f32>(1.0 / 24)));
  sum = f32x4.add(f32x4.mul(sum, part), f32x4.splat(<f32>(1.0 / 6)));
  sum = f32x4.add(f32x4.mul(sum, part), f32x4.splat(0.5));
  sum = f32x4.add(f32x4.mul(f32x4.add(f32x4.mul(sum, part), one), part), one);
  return i32x4.add(sum, i32x4.shl(shifted, 23));
}

function squareDistance(place: usize, x: v128, y: v128, z: v128, blur: v128): v128 {
  const dx = f32x4.sub(x, v128.load32_splat(place));
  const dy = f32x4.sub(y, v128.load32_splat(place, 4));
  const dz = f32x4.sub(z, v128.load32_splat(place, 8));
  return f32x4.add(f32x4.add(f32x4.mul(dx, dx), blur), f32x4.add(f32x4.mul(dy, dy), f32x4.mul(dz, dz)));
}

/** Works out every speaker's gain for four samples, and returns what the signal must be on their buses. */
function weigh(places: Places, track: Track, at: usize, everywhere: usize): v128 {
  const bytes = blockBytes();
  const x = v128.load(track.signal + bytes + at);
  const y = v128.load(track.signal + 2 * bytes + at);
  const z = v128.load(track.signal + 3 * bytes + at);
  const width = settingAt(track, BLUR, at);
  const blur = f32x4.mul(width, width);
  const first = places.gains + (at & 16);
  const end = places.gains + 32 * places.count;
  let place = places.first;
  let slot = first;
  let power = f32x4.splat(0);
  if (track.panner.setting(EXPONENT, 0) == 1 && track.panner.setting(EXPONENT, 1) == 1) {
    do {
      const gain = inverseRoot(squareDistance(place, x, y, z, blur));
      v128.store(slot, gain);
      power = f32x4.add(power, f32x4.mul(gain, gain));
      place += PLACE_BYTES;
    } while ((slot += 32) < end);
  } else {
    const exponent = f32x4.mul(settingAt(track, EXPONENT, at), f32x4.splat(-0.5));
    do {
      const gain = raised(squareDistance(place, x, y, z, blur), exponent);
      v128.store(slot, gain);
      power = f32x4.add(power, f32x4.mul(gain, gain));
      place += PLACE_BYTES;
    } while ((slot += 32) < end);
  }
  const directed = focus(track, at, f32x4.sqrt(dot(x, y, z, x, y, z)));
  const share = f32x4.div(directed, f32x4.sqrt(power));
  let signal = v128.load(track.signal + at);
  if (v128.any_true(f32x4.lt(directed, f32x4.splat(1)))) {
    let sum = f32x4.splat(0);
    for (slot = first; slot < end; slot += 32) sum = f32x4.add(sum, v128.load(slot));
    const overlap = f32x4.div(f32x4.mul(sum, share), f32x4.splat(sqrt(<f32>places.count)));
    signal = f32x4.div(signal, blendedLevel(directed, overlap));
    accumulate(everywhere + at, f32x4.mul(signal, f32x4.sub(f32x4.splat(1), directed)));
  }
  return f32x4.mul(signal, share);
}

export function dbap(places: Places, track: Track, buses: usize, stride: usize): void {
  const end = places.gains + 32 * places.count;
  for (let at: usize = 0; at < blockBytes(); at += 32) {
    const early = weigh(places, track, at, buses);
    const late = weigh(places, track, at + 16, buses);
    let bus = buses + at;
    let slot = places.gains;
    do {
      bus += stride;
      accumulate(bus, f32x4.mul(v128.load(slot), early));
      v128.store(bus, f32x4.add(v128.load(bus, 16), f32x4.mul(v128.load(slot, 16), late)), 16);
    } while ((slot += 32) < end);
  }
}

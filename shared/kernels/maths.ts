// Vector arithmetic. Angles are in turns, which makes range reduction exact.

function horner64(sum: v128, x: v128, coefficient: f64): v128 {
  return f64x2.add(f64x2.mul(sum, x), f64x2.splat(coefficient));
}

function horner32(sum: v128, x: v128, coefficient: f32): v128 {
  return f32x4.add(f32x4.mul(sum, x), f32x4.splat(coefficient));
}

/** Two angles, brought within half a turn of 0. */
export function wrapTurns(turns: v128): v128 {
  return f64x2.sub(turns, f64x2.nearest(turns));
}

/** sin(2πx) for two doubles: the Taylor series over a quarter turn, within 5e-14. */
export function sinTurns(turns: v128): v128 {
  const wrapped = wrapTurns(turns);
  const half = f64x2.splat(0.5);
  const x = f64x2.pmax(f64x2.pmin(wrapped, f64x2.sub(half, wrapped)), f64x2.sub(f64x2.neg(half), wrapped));
  const square = f64x2.mul(x, x);
  let sum = horner64(f64x2.splat(0.10422916220813978), square, -0.7181223017785001);
  sum = horner64(sum, square, 3.8199525848482803);
  sum = horner64(sum, square, -15.094642576822984);
  sum = horner64(sum, square, 42.058693944897634);
  sum = horner64(sum, square, -76.70585975306136);
  sum = horner64(sum, square, 81.60524927607504);
  sum = horner64(sum, square, -41.341702240399755);
  return f64x2.mul(horner64(sum, square, 6.283185307179586), x);
}

export function cosTurns(turns: v128): v128 {
  return sinTurns(f64x2.add(turns, f64x2.splat(0.25)));
}

/** sin(2πx) for four floats within half a turn of 0, within 2e-7. */
export function sinWrapped(turns: v128): v128 {
  const x = f32x4.pmax(f32x4.pmin(turns, f32x4.sub(f32x4.splat(0.5), turns)), f32x4.sub(f32x4.splat(-0.5), turns));
  const square = f32x4.mul(x, x);
  let sum = horner32(f32x4.splat(-15.094643), square, 42.058694);
  sum = horner32(sum, square, -76.70586);
  sum = horner32(sum, square, 81.60525);
  sum = horner32(sum, square, -41.3417);
  return f32x4.mul(horner32(sum, square, 6.283185), x);
}

/** Two levels in decibels as amplitudes, within 1e-9, and exact at 0 dB. */
export function amplitudes(decibels: v128): v128 {
  const octaves = f64x2.mul(decibels, f64x2.splat(0.16609640474436813));
  const whole = f64x2.nearest(octaves);
  const x = f64x2.mul(f64x2.sub(octaves, whole), f64x2.splat(Math.LN2));
  let sum = horner64(f64x2.splat(1.0 / 40320), x, 1.0 / 5040);
  sum = horner64(horner64(horner64(sum, x, 1.0 / 720), x, 1.0 / 120), x, 1.0 / 24);
  sum = horner64(horner64(horner64(horner64(sum, x, 1.0 / 6), x, 0.5), x, 1), x, 1);
  // Adding 2^52 leaves the biased exponent in the low bits, from where a shift makes the power of two.
  return f64x2.mul(sum, i64x2.shl(f64x2.add(whole, f64x2.splat(4503599627370496.0 + 1023)), 52));
}

/** Two pairs of doubles as four floats. */
export function narrow(low: v128, high: v128): v128 {
  return v128.shuffle<f64>(f32x4.demote_f64x2_zero(low), f32x4.demote_f64x2_zero(high), 0, 2);
}

export function loadNarrow(doubles: usize): v128 {
  return narrow(v128.load(doubles), v128.load(doubles, 16));
}

/** 3u² − 2u³ of two doubles held to 0…1: a fade with no corner at either end. */
export function ease(progress: v128): v128 {
  const u = f64x2.pmin(f64x2.pmax(progress, f64x2.splat(0)), f64x2.splat(1));
  return f64x2.mul(f64x2.mul(u, u), f64x2.sub(f64x2.splat(3), f64x2.add(u, u)));
}

export function sumLanes(floats: v128): f32 {
  const pairs = f32x4.add(floats, v128.shuffle<f32>(floats, floats, 2, 3, 0, 1));
  return f32x4.extract_lane(pairs, 0) + f32x4.extract_lane(pairs, 1);
}

export function largestLane(floats: v128): f32 {
  const pairs = f32x4.pmax(floats, v128.shuffle<f32>(floats, floats, 2, 3, 0, 1));
  return f32x4.extract_lane(f32x4.pmax(pairs, v128.shuffle<f32>(pairs, pairs, 1, 0, 3, 2)), 0);
}

export function accumulate(address: usize, floats: v128): void {
  v128.store(address, f32x4.add(v128.load(address), floats));
}

export function clamp(values: v128, low: f64, high: f64): v128 {
  return f64x2.pmin(f64x2.pmax(values, f64x2.splat(low)), f64x2.splat(high));
}

/** Two intervals in semitones as ratios. */
export function ratios(semitones: v128): v128 {
  return amplitudes(f64x2.mul(semitones, f64x2.splat(0.5017166594399687)));
}

/** Four counters as four well-mixed words. */
export function scramble(counters: v128): v128 {
  let x = i32x4.mul(v128.xor(counters, i32x4.shr_u(counters, 16)), i32x4.splat(0x7feb352d));
  x = i32x4.mul(v128.xor(x, i32x4.shr_u(x, 15)), i32x4.splat(<i32>0x846ca68b));
  return v128.xor(x, i32x4.shr_u(x, 16));
}

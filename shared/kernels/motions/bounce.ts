import { Emission, emission } from '../emission';
import { clamp } from '../maths';
import { adsr } from '../notes/envelope';
import { doubleBytes, fillDoubles, planeBytes, rate, releasePlanes, scratchMark, takePlanes } from '../span';
import { Unit } from '../unit';
import { Axis, NO_CYCLE, SHORTEST_CYCLE, byLobes, bySamples, lobeTime } from './lobes';
import { addCentre } from './placement';

// The cells that the axes share. The envelope's five come last.
const LOCK = 0;
const PITCH = 1;
/** For equal depth. Otherwise 0. */
const SPEED_OF_SOUND = 2;
const VARIATION = 3;
const ENVELOPE_TARGET = 4;
const ENVELOPE_FLOOR = 5;
const FIRST_AXIS = 11;

// Each axis's cells.
const SHAPE = 0;
const SPEED = 1;
const LOW = 2;
const HIGH = 3;
/** 0 if the axis is not locked. */
const RATIO = 4;
/** For a swarm's copy: its share of the variation, from −1 to 1, and how far through its cycle it starts. */
const DETUNE = 5;
const PHASE = 6;
const AXIS_CELLS = 7;

// What a lock solves for, or an envelope scales.
const BOUNDS = 1;
const SPEEDS = 2;

const FARTHEST = 1000.0;
const FASTEST = 1000.0;

function scale(plane: usize, factors: usize, end: usize): void {
  for (let at: usize = 0; at < end; at += 16)
    v128.store(plane + at, f64x2.mul(v128.load(plane + at), v128.load(factors + at)));
}

/** A cell's plane. Where nothing changes only its first pair is worked on, and `end` is 16. */
function valuesOf(unit: Unit, index: i32, end: usize): usize {
  if (end > 16) return unit.cell(index).sweep();
  const plane = takePlanes(1);
  v128.store(plane, f64x2.splat(unit.cell(index).value));
  return plane;
}

/** Rewrites the speeds or the bounds so that the modulation frequency is the pitch over the ratio. */
function solve(unit: Unit, first: i32, speeds: usize, lows: usize, highs: usize, end: usize): void {
  const pitches = valuesOf(unit, PITCH, end);
  const ratios = valuesOf(unit, first + RATIO, end);
  const sounds = valuesOf(unit, SPEED_OF_SOUND, end);
  const equalDepth = unit.cell(SPEED_OF_SOUND).target > 0;
  const halfLobe = f64x2.splat(lobeTime(<i32>unit.cell(first + SHAPE).target) / 2);
  const tiny = f64x2.splat(1e-30);
  for (let at: usize = 0; at < end; at += 16) {
    const low = v128.load(lows + at);
    const high = v128.load(highs + at);
    const c = v128.load(sounds + at);
    // The speed that these bounds need, were both legs equally fast.
    const needed = f64x2.div(
      f64x2.mul(f64x2.mul(halfLobe, f64x2.sub(high, low)), v128.load(pitches + at)),
      v128.load(ratios + at),
    );
    if (<i32>unit.cell(LOCK).target == SPEEDS) {
      const speed = equalDepth ? f64x2.div(f64x2.mul(needed, c), f64x2.pmax(f64x2.sub(c, needed), tiny)) : needed;
      v128.store(speeds + at, clamp(speed, 0, FASTEST));
      continue;
    }
    const speed = v128.load(speeds + at);
    const mean = equalDepth ? f64x2.div(f64x2.mul(speed, c), f64x2.add(speed, c)) : speed;
    const most = f64x2.div(f64x2.splat(FARTHEST), f64x2.pmax(f64x2.pmax(high, f64x2.neg(low)), tiny));
    const factor = f64x2.pmin(f64x2.div(mean, f64x2.pmax(needed, tiny)), most);
    v128.store(lows + at, f64x2.mul(low, factor));
    v128.store(highs + at, f64x2.mul(high, factor));
  }
}

/** Slows the inward legs to v·c/(2v + c): rewrites the travels, and returns a plane of the outward leg's share of the time. */
function slowInward(unit: Unit, speeds: usize, travels: usize): usize {
  const shares = unit.cell(SPEED_OF_SOUND).sweep();
  for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
    const slowing = f64x2.div(v128.load(shares + at), f64x2.add(v128.load(shares + at), v128.load(speeds + at)));
    v128.store(travels + at, f64x2.mul(v128.load(travels + at), slowing));
    v128.store(shares + at, f64x2.mul(slowing, f64x2.splat(0.5)));
  }
  return shares;
}

/** A swarm's copy starts part of the way through its cycle, unless it has no speed to take it back to the centre. */
function start(unit: Unit, first: i32, axis: Axis, locked: bool): void {
  const low = unit.cell(first + LOW).value;
  const high = unit.cell(first + HIGH).value;
  if (locked || unit.cell(first + SPEED).value > 0)
    axis.advance(unit.cell(first + PHASE).target * (high - low), low, high);
  axis.started = true;
}

/** The usual case, in which nothing acts on an axis but its own three numbers. Returns whether it is that. */
function movePlainAxis(unit: Unit, index: i32, out: usize): bool {
  const first = FIRST_AXIS + AXIS_CELLS * index;
  const axis = changetype<Axis>(unit.state + 16 * index);
  const speed = unit.cell(first + SPEED);
  const low = unit.cell(first + LOW);
  const high = unit.cell(first + HIGH);
  if (!(axis.started && speed.resting && low.resting && high.resting)) return false;
  const shape = <i32>unit.cell(first + SHAPE).target;
  const travel = speed.target * (1 / (lobeTime(shape) * rate));
  const cycle = high.target - low.target;
  if (cycle <= max(NO_CYCLE, SHORTEST_CYCLE * travel)) return false;
  report(index, speed.target, travel, low.target, high.target);
  byLobes(axis, shape, travel, low.target, high.target, out);
  return true;
}

function moveAxis(unit: Unit, index: i32, envelope: usize, out: usize): void {
  const first = FIRST_AXIS + AXIS_CELLS * index;
  const axis = changetype<Axis>(unit.state + 16 * index);
  const shape = <i32>unit.cell(first + SHAPE).target;
  const lock = unit.cell(first + RATIO).target > 0 ? <i32>unit.cell(LOCK).target : 0;
  const equalDepth = unit.cell(SPEED_OF_SOUND).target > 0;
  const own = unit.cell(first + SPEED).steady && unit.cell(first + LOW).steady && unit.cell(first + HIGH).steady;
  const locked = !lock || (unit.cell(PITCH).steady && unit.cell(first + RATIO).steady);
  const steady = own && locked && unit.cell(VARIATION).steady && !envelope && !equalDepth;
  const end: usize = steady ? 16 : doubleBytes();
  const speeds = valuesOf(unit, first + SPEED, end);
  const lows = valuesOf(unit, first + LOW, end);
  const highs = valuesOf(unit, first + HIGH, end);
  // Under a lock speed and bounds keep their proportion, so the envelope takes whichever of them is free.
  const enveloped = !envelope ? 0 : lock ? BOUNDS + SPEEDS - lock : <i32>unit.cell(ENVELOPE_TARGET).target;
  if (enveloped == SPEEDS) scale(speeds, envelope, end);
  if (enveloped == BOUNDS) scale(lows, envelope, end);
  if (enveloped == BOUNDS) scale(highs, envelope, end);
  if (lock) solve(unit, first, speeds, lows, highs, end);

  const travels = valuesOf(unit, VARIATION, end);
  const detune = f64x2.splat(unit.cell(first + DETUNE).target);
  const perSample = f64x2.splat(1 / (lobeTime(shape) * rate));
  for (let at: usize = 0; at < end; at += 16) {
    const speed = f64x2.mul(
      v128.load(speeds + at),
      f64x2.add(f64x2.splat(1), f64x2.mul(v128.load(travels + at), detune)),
    );
    v128.store(speeds + at, speed);
    v128.store(travels + at, f64x2.mul(speed, perSample));
  }
  const outward: usize = equalDepth ? slowInward(unit, speeds, travels) : 0;

  const travel = load<f64>(travels);
  const low = load<f64>(lows);
  const high = load<f64>(highs);
  const cycle = high - low;
  if (!axis.started) start(unit, first, axis, lock != 0);
  if (cycle > NO_CYCLE) report(index, load<f64>(speeds), travel, low, high);
  if (steady && cycle <= NO_CYCLE) fillDoubles(out, 0);
  else if (steady && cycle >= SHORTEST_CYCLE * travel) byLobes(axis, shape, travel, low, high, out);
  else {
    for (let plane = lows; steady && plane <= highs; plane += planeBytes) fillDoubles(plane, load<f64>(plane));
    if (steady) fillDoubles(travels, travel);
    bySamples(axis, shape, travels, lows, highs, outward, out);
  }
}

function report(index: i32, speed: f64, travel: f64, low: f64, high: f64): void {
  if (!(travel > 0)) return;
  const bound = max(high, -low);
  store<f64>(changetype<usize>(emission) + 8 * index, speed, offsetof<Emission>('speedX'));
  emission.extent += bound * bound;
  emission.modulation = max(emission.modulation, (2 * travel * rate) / (high - low));
}

/** State: two words for each axis. Resource: for a swarm, the outlet of its centre. */
export function bounce(unit: Unit, _delay: usize, out: usize): void {
  let envelope: usize = 0;
  if (unit.cell(ENVELOPE_TARGET).target) {
    envelope = adsr(unit, ENVELOPE_FLOOR + 1, 0);
    const floors = unit.cell(ENVELOPE_FLOOR).sweep();
    for (let at: usize = 0, end = doubleBytes(); at < end; at += 16) {
      const floor = v128.load(floors + at);
      v128.store(
        envelope + at,
        f64x2.add(floor, f64x2.mul(f64x2.sub(f64x2.splat(1), floor), v128.load(envelope + at))),
      );
    }
  }
  const mark = scratchMark();
  emission.extent = emission.modulation = emission.speedX = emission.speedY = emission.speedZ = 0;
  const variation = unit.cell(VARIATION);
  const alone = !envelope && !unit.cell(LOCK).target && !unit.cell(SPEED_OF_SOUND).target;
  const plain = alone && variation.resting && !variation.target;
  for (let index = 0, plane = out; index < 3; index++, plane += planeBytes) {
    if (!plain || !movePlainAxis(unit, index, plane)) moveAxis(unit, index, envelope, plane);
    releasePlanes(mark);
  }
  emission.extent = sqrt(emission.extent);
  if (unit.cell(LOCK).target) emission.pitch = unit.cell(PITCH).value;
  if (unit.resource) addCentre(unit, out);
}

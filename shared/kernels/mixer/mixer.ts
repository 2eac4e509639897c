import { trackOf } from '../frame';
import { accumulate } from '../maths';
import { enterBlock, releasePlanes, scratchMark, takePlanes } from '../span';
import { Limiter, limiterBytes } from './limiter';

/** Emitters are summed in groups of this size and the groups in order, so sharing groups among threads changes no bit. */
const GROUP = 64;

/** A panner's kernel has the form `(context, track, buses, stride)`, and adds one track to its own buses. */
@unmanaged
class Panner {
  kernel: u32;
  context: usize;
  firstBus: u32;
}

/** Adds a bus to an output channel. */
@unmanaged
class Route {
  bus: u32;
  channel: u32;
  gain: f32;
}

/** The host writes these three as lists of 32-bit words, in the order of their fields. */
@unmanaged
class Mixer {
  rate: u32;
  blockSize: i32;
  scratch: usize;
  panners: usize;
  pannerCount: u32;
  /** Two sets of buses: the total, then the group being summed. */
  buses: usize;
  busCount: u32;
  routes: usize;
  routeCount: u32;
  limiters: usize;
  channels: u32;
  ceiling: f32;

  limiter(channel: u32): Limiter {
    return changetype<Limiter>(this.limiters + limiterBytes(this.blockSize) * channel);
  }
}

/** One block to mix. The interleaved output follows this header, and each channel's peak follows that. */
@unmanaged
class Job {
  frame: usize;
  emitters: i32;
  /** Set when the block does not follow the last one. */
  restart: u32;
  padding: u32;
}

/** One cache line more than a block, so that the same sample of different buses does not compete for one cache set. */
export function busStride(blockSize: i32): usize {
  return 4 * blockSize + 64;
}

function panAll(mixer: Mixer, job: Job): void {
  const stride = busStride(mixer.blockSize);
  const bytes = stride * mixer.busCount;
  const total = mixer.buses;
  const mark = scratchMark();
  memory.fill(total, 0, bytes);
  for (let first = 0; first < job.emitters; first += GROUP) {
    const buses = first ? total + bytes : total;
    if (first) memory.fill(buses, 0, bytes);
    for (let index = first; index < min(first + GROUP, job.emitters); index++) {
      const track = trackOf(job.frame, index, mixer.blockSize);
      if (track.panner.kind >= mixer.pannerCount) continue;
      const panner = changetype<Panner>(mixer.panners + offsetof<Panner>() * track.panner.kind);
      call_indirect(panner.kernel, panner.context, track, buses + stride * panner.firstBus, stride);
      releasePlanes(mark);
    }
    for (let at: usize = 0; first && at < bytes; at += 16) accumulate(total + at, v128.load(buses + at));
  }
}

function routeAll(mixer: Mixer): void {
  const bytes = (<usize>mixer.blockSize) << 2;
  for (let channel: u32 = 0; channel < mixer.channels; channel++)
    memory.fill(mixer.limiter(channel).incoming, 0, bytes);
  for (let index: u32 = 0; index < mixer.routeCount; index++) {
    const route = changetype<Route>(mixer.routes + offsetof<Route>() * index);
    const from = mixer.buses + busStride(mixer.blockSize) * route.bus;
    const to = mixer.limiter(route.channel).incoming;
    const gain = f32x4.splat(route.gain);
    for (let at: usize = 0; at < bytes; at += 16) accumulate(to + at, f32x4.mul(v128.load(from + at), gain));
  }
}

/** Audio thread: pans, routes, limits and interleaves one block. */
export function mixBlock(mixer: Mixer, job: Job): void {
  const channels = mixer.channels;
  const bytes = (<usize>mixer.blockSize) << 2;
  enterBlock(mixer.scratch, mixer.blockSize, mixer.rate);
  if (job.restart) memory.fill(mixer.limiters, 0, limiterBytes(mixer.blockSize) * channels);
  panAll(mixer, job);
  routeAll(mixer);
  const out = changetype<usize>(job) + offsetof<Job>();
  const limited = takePlanes(1);
  for (let channel: u32 = 0; channel < channels; channel++) {
    store<f32>(out + bytes * channels + 4 * channel, mixer.limiter(channel).process(mixer.ceiling, limited));
    for (let at: usize = 0, to = out + 4 * channel; at < bytes; at += 4, to += 4 * channels) {
      store<f32>(to, load<f32>(limited + at));
    }
  }
}

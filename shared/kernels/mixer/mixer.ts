import { enterBlock, takePlanes } from '../span';
import { Limiter, limiterBytes } from './limiter';
import { Pannings, panFrame } from './panning';
import { blockBytes, busAt, clearBuses } from './planes';

/** The host writes this as 32-bit words, in the order of its fields. */
@unmanaged
class Mixer {
  rate: u32;
  blockSize: i32;
  scratch: usize;
  pannings: Pannings;
  /** The buses that the panners' sound is routed to. */
  feeds: usize;
  feedCount: u32;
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
  /** A bit for the order of each field in the frame. */
  fields: u32;
}

/** Audio thread: pans, limits and interleaves one block. */
export function mixBlock(mixer: Mixer, job: Job): void {
  const channels = mixer.channels;
  enterBlock(mixer.scratch, mixer.blockSize, mixer.rate);
  const bytes = blockBytes();
  if (job.restart) memory.fill(mixer.limiters, 0, limiterBytes(mixer.blockSize) * channels);
  clearBuses(mixer.feeds, mixer.feedCount);
  panFrame(mixer.pannings, job.frame, job.emitters, job.fields, mixer.feeds);
  const sound = mixer.feeds;
  const out = changetype<usize>(job) + offsetof<Job>();
  const limited = takePlanes(1);
  for (let channel: u32 = 0; channel < channels; channel++) {
    const limiter = mixer.limiter(channel);
    memory.copy(limiter.incoming, busAt(sound, channel), bytes);
    store<f32>(out + bytes * channels + 4 * channel, limiter.process(mixer.ceiling, limited));
    for (let at: usize = 0, to = out + 4 * channel; at < bytes; at += 4, to += 4 * channels) {
      store<f32>(to, load<f32>(limited + at));
    }
  }
}

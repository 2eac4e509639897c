import { enterBlock, releasePlanes, scratchMark, takePlanes } from '../span';
import { Limiter, limiterBytes } from './limiter';
import { Pannings, panFrame } from './panning';
import { blockBytes, busAt, clearBuses } from './planes';

const JOB_HEADER: usize = 32;

/** Works on buses between the panners and the limiters. */
@unmanaged
class Step {
  kernel: u32;
  context: usize;
}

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
  steps: usize;
  stepCount: u32;
  /** The buses that go to the limiters: those of the last step, or the feeds. */
  sound: usize;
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
  /** The low bits of the show's sample count. */
  sample: u32;
}

/** Audio thread: pans, manages, limits and interleaves one block. */
export function mixBlock(mixer: Mixer, job: Job): void {
  const channels = mixer.channels;
  enterBlock(mixer.scratch, mixer.blockSize, mixer.rate);
  const bytes = blockBytes();
  if (job.restart) memory.fill(mixer.limiters, 0, limiterBytes(mixer.blockSize) * channels);
  clearBuses(mixer.feeds, mixer.feedCount);
  panFrame(mixer.pannings, job.frame, job.emitters, job.fields, mixer.feeds);
  const mark = scratchMark();
  for (let index: u32 = 0; index < mixer.stepCount; index++) {
    const step = changetype<Step>(mixer.steps + offsetof<Step>() * index);
    call_indirect(step.kernel, step.context, job.sample, job.restart);
    releasePlanes(mark);
  }
  const out = changetype<usize>(job) + JOB_HEADER;
  const limited = takePlanes(1);
  for (let channel: u32 = 0; channel < channels; channel++) {
    const limiter = mixer.limiter(channel);
    memory.copy(limiter.incoming, busAt(mixer.sound, channel), bytes);
    store<f32>(out + bytes * channels + 4 * channel, limiter.process(mixer.ceiling, limited));
    for (let at: usize = 0, to = out + 4 * channel; at < bytes; at += 4, to += 4 * channels) {
      store<f32>(to, load<f32>(limited + at));
    }
  }
}

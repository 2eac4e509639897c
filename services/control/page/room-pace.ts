/** Often enough for a console. */
const FRAME_MS = 30;
/** A frame that takes longer than this is being drawn without a GPU. */
const SLOW_MS = 60;
const LONGEST_REST_MS = 700;

/** Says when to draw. After a slow frame it rests for as long again, which leaves a small machine time for the sound. */
export class Pace {
  #fence: WebGLSync | null = null;
  #began = 0;
  #next = 0;

  constructor(private readonly gl: WebGL2RenderingContext) {}

  isDue(now: number): boolean {
    const { gl } = this;
    if (this.#fence) {
      if (gl.getSyncParameter(this.#fence, gl.SYNC_STATUS) === gl.UNSIGNALED) return false;
      gl.deleteSync(this.#fence);
      this.#fence = null;
      const took = now - this.#began;
      this.#next = took > SLOW_MS ? now + Math.min(took, LONGEST_REST_MS) : this.#began + FRAME_MS;
    }
    return now >= this.#next;
  }

  /** Call when the frame that began at `now` has been handed to the GL. */
  drawn(now: number): void {
    this.#began = now;
    this.#fence = this.gl.fenceSync(this.gl.SYNC_GPU_COMMANDS_COMPLETE, 0);
  }
}

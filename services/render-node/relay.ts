import { looksOf } from '../../shared/picture/looks.js';
import { boxesOf } from '../../shared/picture/marks.js';
import type { Scene } from '../../shared/picture/scene.js';
import { Scenery } from '../../shared/picture/scenery.js';
import type { Logger } from '../../shared/system/log.js';
import { causeOf } from '../../shared/system/refusal.js';
import { nodeNamed } from '../../shared/venue/load.js';
import type { Venue } from '../../shared/venue/schema.js';
import { fetchBacklog } from '../../shared/wire/backlog.js';
import { Follower } from '../../shared/wire/follower.js';
import type { NodeHealth } from '../../shared/wire/protocol.js';
import { Subscription } from '../../shared/wire/subscription.js';
import { watchLevels } from './level-watch.js';
import type { Update } from './messages.js';

/** A page, or the node's own headless screen. */
export interface Viewer {
  tell(update: Update): void;
  /** A block that has just come, which may be dropped. */
  follow(positions: Uint8Array<ArrayBuffer>): void;
  /** A block of the past. Resolves when there is room for the next. */
  backfill(positions: Uint8Array<ArrayBuffer>): Promise<void>;
}

export interface RelaySetup {
  venue: Venue;
  name: string;
  log: Logger;
  health: () => NodeHealth;
}

/** Follows the master for one projector, and tells its viewers all that they draw. */
export class Relay {
  readonly follower: Follower;
  #viewers = new Set<Viewer>();
  #looks = { text: '', update: { kind: 'looks', sample: 0, looks: [] } as Update };
  /** The sample of the latest change that the scene has yet to be made for. */
  #stale?: number;
  #making = false;
  #fault?: string;
  #sound?: Subscription;
  #epoch?: string;
  #closed = false;

  private constructor(
    private readonly setup: RelaySetup,
    private readonly scenery: Scenery,
    public scene: Scene,
  ) {
    const { venue, name, health } = setup;
    const report = () => ({ ...health(), ...(this.#fault && { fault: this.#fault }) });
    const follower = (this.follower = new Follower(venue, 'picture', { role: 'projector', name }, report));
    follower.on('snapshot', () => {
      this.#epoch = undefined;
      this.#change(0);
    });
    follower.on('patch', ({ sample }) => this.#change(sample));
    follower.on('positions', (positions) => {
      const bytes = this.#viewers.size ? follower.forPage(positions) : undefined;
      if (bytes) for (const viewer of this.#viewers) viewer.follow(bytes);
      if (this.#epoch) return;
      // From this block on they come by themselves, so the backlog leaves no gap.
      this.#epoch = follower.snapshot?.epoch;
      for (const viewer of this.#viewers) void this.#backfill(viewer);
    });
    this.#watchLevels();
  }

  /** Refuses a projector whose files cannot be read. */
  static async start(setup: RelaySetup): Promise<Relay> {
    const { venue, name, log } = setup;
    const projector = nodeNamed(venue, 'projector', venue.projectors, name);
    const scenery = new Scenery(venue, name, (text) => log.warn(text));
    return new Relay(setup, scenery, await scenery.sceneOf(projector, venue.projectors, () => []));
  }

  /** Resolves once the viewer has whole trails, if there is a master. */
  add(viewer: Viewer): Promise<void> {
    this.#viewers.add(viewer);
    viewer.tell({ kind: 'scene', sample: 0, scene: this.scene });
    viewer.tell({ ...this.#looks.update, sample: 0 });
    return this.#backfill(viewer);
  }

  remove(viewer: Viewer): void {
    this.#viewers.delete(viewer);
  }

  close(): void {
    this.#closed = true;
    this.#viewers.clear();
    this.follower.close();
    this.#sound?.close();
  }

  #tell(update: Update): void {
    for (const viewer of this.#viewers) viewer.tell(update);
  }

  async #backfill(viewer: Viewer): Promise<void> {
    const epoch = this.#epoch;
    for (const positions of epoch ? (await fetchBacklog(this.setup.venue, epoch)).reverse() : []) {
      if (!this.#viewers.has(viewer) || epoch !== this.follower.subscription.clock.epoch) return;
      await viewer.backfill(this.follower.forPage(positions));
    }
  }

  #change(sample: number): void {
    const { snapshot } = this.follower;
    const looks = snapshot ? looksOf(snapshot.show, snapshot.voiceOrder, snapshot.owners) : [];
    const text = JSON.stringify(looks);
    if (text !== this.#looks.text) {
      this.#looks = { text, update: { kind: 'looks', sample, looks } };
      this.#tell(this.#looks.update);
    }
    this.#stale = sample;
    if (!this.#making) void this.#remake();
  }

  /** A change that cannot be drawn, such as a path to no file, is reported as a fault and leaves the picture as it was. */
  async #remake(): Promise<void> {
    const { venue, name, log } = this.setup;
    this.#making = true;
    for (let sample; (sample = this.#stale) !== undefined;) {
      this.#stale = undefined;
      const { snapshot } = this.follower;
      const projectors = { ...venue.projectors, ...snapshot?.venue.projectors };
      const projector = {
        ...nodeNamed(venue, 'projector', projectors, name),
        size: [...this.scene.size] as [number, number],
      };
      try {
        const boxes = () => (snapshot ? boxesOf(snapshot.show, snapshot.voiceOrder) : []);
        const scene = await this.scenery.sceneOf(projector, projectors, boxes);
        if (scene !== this.scene) this.#tell({ kind: 'scene', sample, scene });
        [this.scene, this.#fault] = [scene, undefined];
        this.#watchLevels();
      } catch (error) {
        if (causeOf(error) !== this.#fault) log.error(causeOf(error));
        this.#fault = causeOf(error);
      }
    }
    this.#making = false;
  }

  /** The sound is followed only while the speakers are shown. */
  #watchLevels(): void {
    const { venue, log } = this.setup;
    if (!this.scene.speakers.length || this.#closed) {
      this.#sound?.close();
      this.#sound = undefined;
    } else if (!this.#sound) {
      this.#sound = new Subscription(venue, 'sound');
      const liveVenue = () => this.follower.snapshot?.venue ?? venue;
      watchLevels(this.#sound, liveVenue, (sample, levels) => this.#tell({ kind: 'levels', sample, levels })).catch(
        (error: unknown) => log.error(`the speakers' levels have stopped: ${causeOf(error)}`),
      );
    }
  }
}

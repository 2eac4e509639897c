import { Feed, type Moment } from '../../shared/picture/feed.js';
import type { Picture } from '../../shared/picture/gl/picture.js';
import type { Scene } from '../../shared/picture/scene.js';
import type { Update } from './messages.js';

/** What a page or a headless node has been told, as it stands at the frame being drawn. */
export class Screen extends Feed {
  scene?: Scene;
  #levels: number[] = [];
  #levelsUntil = -1;

  tell(update: Update): void {
    if (update.kind === 'levels') this.#levelsUntil = update.sample;
    this.schedule(update.sample, () => {
      if (update.kind === 'scene') this.scene = update.scene;
      else if (update.kind === 'looks') this.trails.looks = update.looks;
      else this.#levels = update.levels;
    });
  }

  /** Whether all that a frame of this sample shows has come. */
  has(sample: number): boolean {
    return this.trails.newest >= sample && (!this.scene?.speakers.length || this.#levelsUntil > sample);
  }

  /** Milliseconds from a frame's leaving to its being seen. */
  get lag(): number {
    return 1000 * (this.scene?.lag ?? 0);
  }

  draw(picture: Picture, moment: Moment): void {
    if (this.scene) picture.draw(this.scene, { ...moment, trails: this.trails, levels: this.#levels });
  }
}

import { dirname } from 'node:path';
import { locateRelative } from '../files/locate.js';
import { Refusal } from '../system/refusal.js';
import type { Projector, Venue } from '../venue/schema.js';
import { calibratedOptics } from './calibrated.js';
import { readImage } from './image.js';
import { type Box, Marks, placeOfSpeaker } from './marks.js';
import { Beam, deepestOverlap, softEdges } from './overlaps.js';
import type { Scene, View } from './scene.js';
import type { Grid } from './sheet.js';
import { geometryOf, slotsOf, viewOf } from './views.js';

/** Far enough to have no depth. */
const FAR = 1000;

/** Makes one projector's scene from the venue and its files. After a change it makes only the parts that differ. */
export class Scenery {
  #kept = new Map<string, unknown>();
  #used = new Set<string>();
  #latest?: { key: string; scene: Scene };

  constructor(
    private readonly venue: Pick<Venue, 'file' | 'layout'>,
    private readonly name: string,
    private readonly warn: (text: string) => void,
  ) {}

  /** Throws a `Refusal`. It gives the same object while nothing has changed. Calls must not overlap. */
  async sceneOf(projector: Projector, all: Venue['projectors'], boxes: () => Box[]): Promise<Scene> {
    const others = Object.entries(all).filter(([name, { blend }]) => projector.blend && blend && name !== this.name);
    const bounds = projector.layers.bounds ? boxes() : [];
    const neighbours = others.map(([name, other]) => [name, geometryOf(other)]);
    const key = JSON.stringify([projector, neighbours, bounds]);
    if (this.#latest?.key === key) return this.#latest.scene;
    this.#used.clear();

    const { size, corners, mesh, color, masks, stereo, lag, pattern, layers } = projector;
    const views = await this.#viewsOf(this.name, projector);
    const beams = views.map((view) => new Beam(view, projector));
    if (projector.blend) {
      for (const [name, other] of others)
        beams.push(...(await this.#viewsOf(name, other)).map((view) => new Beam(view, other)));
      const edges = await this.#once(['edges', geometryOf(projector), neighbours], () => edgesOf(beams, views.length));
      views.forEach((view, index) => (view.edges = edges[index]));
    }
    const showsTrails = pattern === 'off';
    const lit = showsTrails ? layers.speakers : pattern === 'speakers';
    const scene: Scene = {
      ...{ size, corners, mesh, color, masks, stereo, lag, views, showsTrails },
      grey: pattern === 'grey' ? projector.grey : undefined,
      background: showsTrails ? await this.#backgroundOf(projector) : undefined,
      marks: await this.#marksOf(projector, beams.slice(0, views.length), bounds),
      speakers: lit ? this.#speakers.map(placeOfSpeaker) : [],
    };
    for (const known of this.#kept.keys()) if (!this.#used.has(known)) this.#kept.delete(known);
    this.#latest = { key, scene };
    return scene;
  }

  /** Reads a projector's files, and draws nothing. Throws a `Refusal`. */
  async check(projector: Projector): Promise<void> {
    await this.#viewsOf(this.name, projector);
    if (projector.pattern === 'off') await this.#backgroundOf(projector);
  }

  get #speakers() {
    return this.venue.layout.filter(({ direct }) => !direct);
  }

  async #once<Made>(parts: unknown[], make: () => Made | Promise<Made>): Promise<Made> {
    const key = JSON.stringify(parts);
    this.#used.add(key);
    if (!this.#kept.has(key)) this.#kept.set(key, await make());
    return this.#kept.get(key) as Made;
  }

  /** Reads a file once, and refuses it by the venue's key. */
  async #read<Made>(place: string, parts: unknown[], read: () => Promise<Made>): Promise<Made> {
    try {
      return await this.#once([place, ...parts], read);
    } catch (error) {
      throw error instanceof Refusal ? new Refusal(`${this.venue.file}: projectors.${place}: ${error.message}`) : error;
    }
  }

  async #viewsOf(name: string, projector: Projector): Promise<View[]> {
    const surroundings = { folder: dirname(this.venue.file), name, warn: this.warn };
    const views: View[] = [];
    for (const slot of slotsOf(projector)) {
      const read = () => calibratedOptics(slot, surroundings);
      views.push(viewOf(slot, await this.#read(name + slot.key, [slot.viewport, slot.size], read)));
    }
    return views;
  }

  async #backgroundOf({ layers: { background } }: Projector): Promise<Scene['background']> {
    if (!background) return undefined;
    const file = locateRelative(dirname(this.venue.file), background.path);
    return { ...background, image: await this.#read(`${this.name}.layers.background`, [file], () => readImage(file)) };
  }

  async #marksOf(projector: Projector, beams: Beam[], bounds: Box[]): Promise<Grid[]> {
    const { pattern, layers, stereo } = projector;
    const radius = stereo.screen ?? FAR;
    const marks = (name: string, parts: unknown, draw: (sheet: Marks) => unknown) =>
      this.#once([name, radius, parts], () => {
        const sheet = new Marks(radius);
        draw(sheet);
        return sheet.grid(name);
      });
    const [firstEye] = beams.map(({ view }) => view.cell);
    const named = beams.filter(({ view }) => view.cell === firstEye && view.filter !== 'cyan');
    const patterns = {
      off: async () => [
        ...(layers.axes ? [await marks('the axes', [], (sheet) => sheet.axes())] : []),
        ...(bounds.length ? [await marks('the bounds', bounds, (sheet) => sheet.boxes(bounds))] : []),
      ],
      grid: async () => [await marks('the grid', [], (sheet) => sheet.degrees())],
      speakers: async () => [await marks('the speakers', [], (sheet) => sheet.speakers(this.#speakers))],
      name: async () => [
        await marks('the name', geometryOf(projector), (sheet) => named.map((beam) => sheet.name(this.name, beam))),
      ],
      grey: () => [],
    };
    return patterns[pattern]();
  }
}

/** The edges of the first `count` beams. Each shares its light with the others that the same eye sees. */
function edgesOf(beams: readonly Beam[], count: number): Grid[] {
  return beams.slice(0, count).map((own) => {
    const alike = beams.filter(({ view }) => view.eye === own.view.eye);
    const others = alike.filter((beam) => beam !== own);
    return softEdges(own, others, deepestOverlap(alike));
  });
}

import {
  CircleGeometry,
  Color,
  DoubleSide,
  Group,
  InstancedMesh,
  Matrix4,
  Mesh,
  MeshBasicMaterial,
  PolarGridHelper,
  SphereGeometry,
  Vector3,
} from 'three';
import { direction, scale } from '../../../shared/space/vector.js';
import type { Speaker } from '../../../shared/venue/layout.js';
import { meterShare } from './levels.js';

const QUIET = new Color('#39424e');
const LOUD = new Color('#eaf6ff');
const GRID = '#1a2028';
/** How much of a meter's height it falls in a second. */
const FALL = 1.5;

/** The speakers, lit and swollen by their levels, over a grid at ear height with an arrow to the front. */
export class RoomScene {
  readonly group = new Group();
  readonly radius: number;
  #speakers: readonly Speaker[];
  #mesh: InstancedMesh;
  #shares: number[];

  constructor(layout: readonly Speaker[]) {
    const speakers = (this.#speakers = layout.filter(({ direct }) => !direct));
    const radius = (this.radius = Math.max(1, ...speakers.map(({ distance }) => distance)));
    this.#shares = speakers.map(() => 0);
    this.#mesh = new InstancedMesh(new SphereGeometry(radius / 70, 14, 10), new MeshBasicMaterial(), speakers.length);
    this.#mesh.frustumCulled = false;
    const arrow = new Mesh(
      new CircleGeometry(radius / 12, 3),
      new MeshBasicMaterial({ color: '#2f6a62', side: DoubleSide }),
    );
    arrow.position.set(1.25 * radius, 0, 0);
    this.group.add(new PolarGridHelper(radius, 12, 4, 72, GRID, GRID).rotateX(Math.PI / 2), arrow, this.#mesh);
  }

  light(levels: ReadonlyMap<number, number>, elapsedSeconds: number): void {
    const [matrix, color, size] = [new Matrix4(), new Color(), new Vector3()];
    this.#speakers.forEach((speaker, index) => {
      const share = Math.max(
        meterShare(levels.get(speaker.channel) ?? 0),
        (this.#shares[index] ?? 0) - FALL * elapsedSeconds,
      );
      this.#shares[index] = share;
      matrix
        .makeTranslation(...scale(direction(speaker), speaker.distance))
        .scale(size.setScalar(1 + 1.4 * share * share));
      this.#mesh.setMatrixAt(index, matrix);
      this.#mesh.setColorAt(index, color.lerpColors(QUIET, LOUD, share ** 3));
    });
    this.#mesh.instanceMatrix.needsUpdate = true;
    if (this.#mesh.instanceColor) this.#mesh.instanceColor.needsUpdate = true;
  }
}

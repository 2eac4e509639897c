import { effect } from '@preact/signals';
import { PerspectiveCamera, type ShaderMaterialParameters, WebGLRenderer } from 'three';
import { Feed } from '../../../shared/picture/feed.js';
import { Picture } from '../../../shared/picture/gl/picture.js';
import { type Lens, WHOLE } from '../../../shared/picture/lens.js';
import type { Scene, View } from '../../../shared/picture/scene.js';
import { RADIANS, type Vector } from '../../../shared/space/vector.js';
import type { Venue } from '../../../shared/venue/schema.js';
import { Pace } from './room-pace.js';
import { emitterLooks, streams } from './state.js';

export interface RoomDrawing {
  /** How the trails are laid over what `under` drew. */
  blending: ShaderMaterialParameters;
  /** A factor on the trails' widths, which are meant for the listener's place. It may read signals. */
  thinning: () => number;
  /** The radius of a dome that the trails are cast on. */
  dome?: number;
  /** Places the camera, and draws what is behind the trails. */
  under(elapsedSeconds: number): void;
  over?(): void;
}

function lensOf({ matrixWorld: { elements }, fov, aspect, zoom }: PerspectiveCamera): Lens {
  const axis = (at: number, sign: number) => elements.slice(at, at + 3).map((part) => sign * part) as unknown as Vector;
  const top = Math.tan((fov * RADIANS) / 2) / zoom;
  const window = [-top * aspect, -top, top * aspect, top] as const;
  return { surface: 'plane', faces: [{ axes: [axis(0, 1), axis(4, 1), axis(8, -1)], window, area: WHOLE }] };
}

function sceneOf(size: Scene['size'], view: View): Scene {
  return {
    size,
    views: [view],
    corners: { topLeft: [0, 0], topRight: [1, 0], bottomRight: [1, 1], bottomLeft: [0, 1] },
    color: { gamma: 2.2, gain: [1, 1, 1], black: 0 },
    stereo: { mode: 'off', separation: 0, swap: false },
    ...{ masks: [], marks: [], speakers: [], lag: 0, showsTrails: true },
  };
}

/** A canvas on which a camera in the room sees the trails, drawn in one animation loop outside any component's state. */
export class RoomCanvas {
  readonly renderer: WebGLRenderer;
  readonly camera = new PerspectiveCamera();

  constructor(
    private readonly canvas: HTMLCanvasElement,
    private readonly venue: Venue,
  ) {
    this.renderer = Object.assign(new WebGLRenderer({ canvas, antialias: true, alpha: true }), { autoClear: false });
    this.camera.up.set(0, 0, 1);
  }

  /** Returns a way to stop. */
  animate(drawing: RoomDrawing): () => void {
    const { canvas, renderer, camera } = this;
    const { blending, thinning, dome } = drawing;
    const feed = new Feed(this.venue);
    let picture = new Picture(renderer, blending);
    const restore = () => (picture = new Picture(renderer, blending));
    canvas.addEventListener('webglcontextrestored', restore);
    const receive = (streams.positions = (buffer) => feed.receive(buffer));
    const unfollow = effect(() => {
      feed.trails.looks = emitterLooks.value.map((look) => ({
        ...look,
        width: thinning() * look.width,
        dot: thinning() * look.dot,
      }));
    });

    const pace = new Pace(renderer.getContext() as WebGL2RenderingContext);
    let [last, scene] = [0, undefined as Scene | undefined];
    renderer.setAnimationLoop((now) => {
      if (!pace.isDue(now) || !canvas.clientHeight || !canvas.clientWidth) return;
      const [width, height] = [
        Math.round(canvas.clientWidth * devicePixelRatio),
        Math.round(canvas.clientHeight * devicePixelRatio),
      ];
      if (scene?.size[0] !== width || scene.size[1] !== height) {
        renderer.setSize(width, height, false);
        const size: [number, number] = [width, height];
        scene = sceneOf(size, { lens: lensOf(camera), source: size, eye: 'both', cell: WHOLE, area: WHOLE });
      }
      Object.assign(camera, { aspect: width / height, zoom: Math.min(1, width / height) }).updateProjectionMatrix();
      renderer.setClearColor(0, 0);
      renderer.clear();
      drawing.under((now - last) / 1000);
      for (const view of scene.views) view.lens = lensOf(camera);
      const seat = { position: camera.position.toArray(), dome };
      picture.draw(scene, { ...feed.nextFrame(now), trails: feed.trails, seat });
      drawing.over?.();
      pace.drawn(now);
      last = now;
    });
    return () => {
      unfollow();
      if (streams.positions === receive) streams.positions = undefined;
      canvas.removeEventListener('webglcontextrestored', restore);
      renderer.setAnimationLoop(null);
      picture.dispose();
      renderer.dispose();
    };
  }
}

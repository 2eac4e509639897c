import { Color, Scene } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { ADDING } from '../../../shared/picture/gl/pass.js';
import type { Venue } from '../../../shared/venue/schema.js';
import { RoomCanvas } from './room-canvas.js';
import { RoomScene } from './room-scene.js';
import { levels } from './state.js';

const FIELD_OF_VIEW = 38;

/** Draws the room on a canvas. Returns a way to stop. */
export function showRoom(canvas: HTMLCanvasElement, venue: Venue): () => void {
  const view = new RoomCanvas(canvas, venue);
  const { renderer, camera } = view;
  const room = new RoomScene(venue.layout);
  const scene = Object.assign(new Scene().add(room.group), { background: new Color('#07090c') });
  Object.assign(camera, { fov: FIELD_OF_VIEW, near: room.radius / 100, far: room.radius * 1000 });
  camera.position.set(-2.75, -0.75, 1.5).multiplyScalar(room.radius);
  const controls = Object.assign(new OrbitControls(camera, canvas), { enablePan: false, minDistance: room.radius / 5 });
  const stop = view.animate({
    blending: ADDING,
    thinning: () => 0.35,
    under(elapsed) {
      room.light(levels.peek(), elapsed);
      renderer.render(scene, camera);
    },
  });
  return () => {
    controls.dispose();
    stop();
  };
}

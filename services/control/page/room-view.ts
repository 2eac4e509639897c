import { effect } from '@preact/signals';
import { Matrix4, PerspectiveCamera, WebGLRenderer } from 'three';
import { OrbitControls } from 'three/addons/controls/OrbitControls.js';
import { PageFeed } from '../../../shared/picture/page-feed.js';
import type { Venue } from '../../../shared/venue/schema.js';
import { RoomScene } from './room-scene.js';
import { levels, emitterLooks, streams } from './state.js';

const FIELD_OF_VIEW = 38;
/** Often enough for a console, and it leaves a small machine time for the sound. */
const FRAME_MS = 30;

const CAMERA_LENS = /* glsl */ `
  uniform mat4 toClip;
  vec3 project(vec3 position) {
    vec4 clip = toClip * vec4(position, 1.0);
    return vec3(clip.xy / clip.w, clip.w - 0.05);
  }
  float coverage(vec2 clip) { return 1.0; }
`;

/** Draws the room on a canvas, in one animation loop outside any component's state. Returns a way to stop. */
export function showRoom(canvas: HTMLCanvasElement, { layout, sampleRate, latency }: Venue): () => void {
  const renderer = new WebGLRenderer({ canvas, antialias: true });
  const room = new RoomScene(layout);
  const toClip = new Matrix4();
  const feed = new PageFeed({
    lens: { glsl: CAMERA_LENS, uniforms: { toClip: toClip.elements }, longestStep: 180 },
    sampleRate,
    lead: latency,
  });
  const camera = new PerspectiveCamera(FIELD_OF_VIEW, 1, room.radius / 100, room.radius * 1000);
  camera.up.set(0, 0, 1);
  camera.position.set(-2.75, -0.75, 1.5).multiplyScalar(room.radius);
  const controls = Object.assign(new OrbitControls(camera, canvas), { enablePan: false, minDistance: room.radius / 5 });
  feed.trails.scene.add(room.group);
  streams.positions = (buffer) => feed.receive(buffer);
  const unfollow = effect(() => void (feed.trails.looks = emitterLooks.value));

  let last = 0;
  renderer.setClearColor('#07090c');
  renderer.setAnimationLoop((now) => {
    if (now - last < FRAME_MS || !canvas.clientHeight) return;
    const [width, height] = [
      Math.round(canvas.clientWidth * devicePixelRatio),
      Math.round(canvas.clientHeight * devicePixelRatio),
    ];
    if (canvas.width !== width || canvas.height !== height) renderer.setSize(width, height, false);
    Object.assign(camera, { aspect: width / height, zoom: Math.min(1, width / height) }).updateProjectionMatrix();
    camera.updateMatrixWorld();
    toClip.multiplyMatrices(camera.projectionMatrix, camera.matrixWorldInverse);
    room.light(levels.peek(), (now - last) / 1000);
    feed.trails.draw(renderer, [width, height], feed.nextFrame(), camera);
    last = now;
  });
  return () => {
    unfollow();
    controls.dispose();
    feed.trails.dispose();
    renderer.setAnimationLoop(null);
    renderer.dispose();
  };
}

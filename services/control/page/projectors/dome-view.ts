import { effect } from '@preact/signals';
import {
  CustomBlending,
  DataTexture,
  DoubleSide,
  DstAlphaFactor,
  LinearFilter,
  Mesh,
  OneFactor,
  RedFormat,
  RepeatWrapping,
  Scene,
  ShaderMaterial,
  SphereGeometry,
  ZeroFactor,
} from 'three';
import { ADDING } from '../../../../shared/picture/gl/pass.js';
import { SOURCE_GAMMA, lightOf, paletteColor } from '../../../../shared/picture/looks.js';
import { FOOTPRINT } from '../../../../shared/picture/overlaps.js';
import { direction } from '../../../../shared/space/vector.js';
import type { Venue } from '../../../../shared/venue/schema.js';
import { RoomCanvas } from '../room-canvas.js';
import { RoomScene } from '../room-scene.js';
import { levels } from '../state.js';
import { followFootprints, footprints } from './footprints.js';
import { projectorNames, seat, selectedProjector } from './state.js';

const FIELD_OF_VIEW = { inside: 95, outside: 42 };
const OUTSIDE_RADII = 3;

/** The footprints mark the canvas's alpha, so the trails show only where a projector can put them. */
const WHERE_LIT = {
  blending: CustomBlending,
  blendSrc: DstAlphaFactor,
  blendDst: OneFactor,
  blendSrcAlpha: ZeroFactor,
  blendDstAlpha: OneFactor,
};

const vertexShader = /* glsl */ `
  varying vec3 toward;
  void main() {
    toward = position;
    gl_Position = projectionMatrix * modelViewMatrix * vec4(position, 1.0);
  }
`;

const fragmentShader = /* glsl */ `
  uniform sampler2D footprint;
  uniform vec3 color;
  uniform float emphasis;
  varying vec3 toward;
  void main() {
    vec2 angles = vec2(-atan(toward.y, toward.x) / 2.0, atan(toward.z, length(toward.xy)));
    float inside = textureLod(footprint, 0.5 + angles / 3.14159265, 0.0).r - 0.12;
    float pixels = inside / max(fwidth(inside), 1e-6);
    float cover = clamp(pixels + 0.5, 0.0, 1.0);
    float line = clamp(1.5 + emphasis - pixels, 0.0, 1.0);
    gl_FragColor = cover * vec4(color * mix(0.1 + 0.03 * emphasis, 0.5 + 0.4 * emphasis, line), 1.0);
  }
`;

function materialOf(data: Uint8Array, index: number, selected: boolean): ShaderMaterial {
  const texture = new DataTexture(data, FOOTPRINT.width, FOOTPRINT.height, RedFormat);
  Object.assign(texture, {
    minFilter: LinearFilter,
    magFilter: LinearFilter,
    wrapS: RepeatWrapping,
    needsUpdate: true,
  });
  const uniforms = {
    footprint: { value: texture },
    color: { value: lightOf(paletteColor(index)).map((part) => part ** (1 / SOURCE_GAMMA)) },
    emphasis: { value: Number(selected) },
  };
  const drawing = { side: DoubleSide, depthTest: false, depthWrite: false, ...ADDING };
  const material = new ShaderMaterial({ vertexShader, fragmentShader, uniforms, ...drawing });
  material.addEventListener('dispose', () => texture.dispose());
  return material;
}

/** Draws the show on a virtual dome, with each projector's footprint in its colour. Returns a way to stop. */
export function showDome(canvas: HTMLCanvasElement, venue: Venue): () => void {
  const view = new RoomCanvas(canvas, venue);
  const { renderer, camera } = view;
  const room = new RoomScene(venue.layout);
  const { radius } = room;
  const [dome, furniture, sphere] = [new Scene(), new Scene().add(room.group), new SphereGeometry(radius, 96, 48)];
  Object.assign(camera, { near: radius / 100, far: radius * 10 });

  const unfollow = followFootprints();
  const unpaint = effect(() => {
    const materials = projectorNames.value.flatMap((name, index) => {
      const data = footprints.value.get(name);
      return data ? materialOf(data, index, name === selectedProjector.value) : [];
    });
    dome.clear();
    for (const material of materials) dome.add(new Mesh(sphere, material));
    return () => materials.forEach((material) => material.dispose());
  });

  const gaze = { azimuth: 0, elevation: 30 };
  let held: { x: number; y: number } | undefined;
  canvas.onpointerdown = ({ pointerId, clientX, clientY }) => {
    canvas.setPointerCapture(pointerId);
    held = { x: clientX, y: clientY };
  };
  canvas.onlostpointercapture = () => (held = undefined);
  canvas.onpointermove = ({ clientX, clientY }) => {
    if (!held) return;
    // From inside the dome follows the finger, and from outside its near side does.
    const degrees = ((seat.peek() ? 1 : -1.5) * FIELD_OF_VIEW.inside) / canvas.clientHeight;
    gaze.azimuth += degrees * (clientX - held.x);
    gaze.elevation = Math.max(-89, Math.min(89, gaze.elevation + Math.abs(degrees) * (clientY - held.y)));
    held = { x: clientX, y: clientY };
  };

  const stop = view.animate({
    blending: WHERE_LIT,
    thinning: () => (seat.value ? 1 : 0.35),
    dome: radius,
    under(elapsed) {
      const place = seat.peek();
      const [x, y, z] = direction(gaze);
      if (place) camera.position.set(place[0], place[1], 0).multiplyScalar(radius);
      else camera.position.set(-x, -y, z).multiplyScalar(OUTSIDE_RADII * radius);
      if (place) camera.lookAt(camera.position.x + x, camera.position.y + y, z);
      else camera.lookAt(0, 0, 0);
      camera.fov = place ? FIELD_OF_VIEW.inside : FIELD_OF_VIEW.outside;
      camera.updateProjectionMatrix();
      room.light(levels.peek(), elapsed);
      renderer.render(dome, camera);
    },
    over: () => renderer.render(furniture, camera),
  });
  return () => {
    unfollow();
    unpaint();
    sphere.dispose();
    stop();
  };
}

import {
  BufferGeometry,
  Camera,
  CustomBlending,
  DoubleSide,
  GLSL3,
  type IUniform,
  Mesh,
  OneFactor,
  RawShaderMaterial,
  Scene,
  type ShaderMaterialParameters,
  type WebGLRenderer,
} from 'three';

/** Adds to the light that is there. */
export const ADDING = { blending: CustomBlending, blendSrc: OneFactor, blendDst: OneFactor };

/** The uniforms of one draw, and for a shader with no vertex buffer, how many triangles it makes. */
export interface Draw {
  uniforms: Record<string, unknown>;
  triangles?: number;
  geometry?: BufferGeometry;
}

const CAMERA = new Camera();

/** One shader, drawn any number of times in one call of the renderer. */
export class Pass {
  readonly material: RawShaderMaterial;
  #scene = new Scene();
  #meshes: Mesh[] = [];
  #empty = new BufferGeometry();
  #draws: readonly Draw[] = [];

  constructor(parameters: ShaderMaterialParameters) {
    const common = { glslVersion: GLSL3, side: DoubleSide, depthTest: false, depthWrite: false };
    this.material = new RawShaderMaterial({ ...common, ...parameters });
    this.#scene.matrixWorldAutoUpdate = false;
  }

  /** Each draw must name the same uniforms every time. */
  run(renderer: WebGLRenderer, shared: Draw['uniforms'], draws: readonly Draw[]): void {
    const [first] = draws;
    if (!first) return;
    this.#draws = draws;
    this.#set(shared);
    this.#set(first.uniforms);
    while (this.#meshes.length < draws.length) this.#addMesh();
    this.#meshes.forEach((mesh, index) => {
      mesh.visible = index < draws.length;
      mesh.geometry = draws[index]?.geometry ?? this.#empty;
    });
    const { autoClear, sortObjects } = renderer;
    Object.assign(renderer, { autoClear: false, sortObjects: false }).render(this.#scene, CAMERA);
    Object.assign(renderer, { autoClear, sortObjects });
  }

  dispose(): void {
    this.material.dispose();
    this.#empty.dispose();
  }

  #set(values: Draw['uniforms']): void {
    const uniforms: Record<string, IUniform | undefined> = this.material.uniforms;
    for (const name in values) (uniforms[name] ??= { value: null }).value = values[name];
  }

  #addMesh(): void {
    const index = this.#meshes.length;
    const mesh = Object.assign(new Mesh(this.#empty, this.material), { frustumCulled: false });
    mesh.onBeforeRender = () => {
      const { uniforms = {}, triangles = 1 } = this.#draws[index] ?? {};
      this.#set(uniforms);
      this.#empty.setDrawRange(0, 3 * triangles);
      this.material.uniformsNeedUpdate = true;
    };
    this.#meshes.push(mesh);
    this.#scene.add(mesh);
  }
}

/** Passes by a key, each made when it is first needed. */
export class Passes {
  #made = new Map<string, Pass>();

  get(key: string, parameters: () => ShaderMaterialParameters): Pass {
    const pass = this.#made.get(key) ?? new Pass(parameters());
    this.#made.set(key, pass);
    return pass;
  }

  dispose(): void {
    for (const pass of this.#made.values()) pass.dispose();
    this.#made.clear();
  }
}

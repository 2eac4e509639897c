import { readFileSync } from 'node:fs';
import { packagePath } from '../system/package.js';
import { Heap } from './heap.js';
import { instantiate } from './instantiate.js';
import type { KernelExports } from './kernel-exports.js';

export interface Timing {
  sampleRate: number;
  blockSize: number;
}

let compiled: WebAssembly.Module | undefined;

/** The host's side of the audio path: the kernels and a memory of their own. */
export class Kernels {
  readonly module = (compiled ??= new WebAssembly.Module(readFileSync(packagePath('dist', 'kernels.wasm'))));
  readonly heap = new Heap();
  readonly call: KernelExports;
  #indices: Map<string, number>;

  constructor() {
    const { exports, indices } = instantiate(this.module, this.heap.memory);
    this.call = exports;
    this.#indices = indices;
  }

  /** A kernel's place in the function table, by the name that `shared/kernels/index.ts` exports. */
  indexOf(kernel: string): number {
    const index = this.#indices.get(kernel);
    if (index === undefined) throw new Error(`there is no kernel named ${kernel}`);
    return index;
  }
}

import type { KernelExports } from './kernel-exports.js';

export interface KernelInstance {
  exports: KernelExports;
  /** Each export's place in the function table. It is the same on every thread. */
  indices: Map<string, number>;
}

/** One thread's instance of the kernels, on the memory that all threads share. */
export function instantiate(module: WebAssembly.Module, memory: WebAssembly.Memory): KernelInstance {
  const table = new WebAssembly.Table({ element: 'anyfunc', initial: 1 });
  const { exports } = new WebAssembly.Instance(module, { env: { memory, table } });
  const indices = new Map(Object.entries(exports).map(([name, kernel]) => [name, table.grow(1, kernel)]));
  return { exports: exports as unknown as KernelExports, indices };
}

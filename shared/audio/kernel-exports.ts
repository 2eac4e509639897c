import type { MixerExports } from './mixer-exports.js';

/** A byte offset into the kernels' memory. */
export type Address = number;

/** What the host calls in `shared/kernels`, where each function is explained. */
export interface KernelExports extends MixerExports {
  scratchBytes(blockSize: number): number;

  unitBytes(cells: number, stateWords: number): number;
  setUnit(
    unit: Address,
    kernel: number,
    cells: number,
    stateWords: number,
    family: number,
    input: Address,
    resource: Address,
  ): void;
  cellOf(unit: Address, index: number): Address;
  setCell(cell: Address, value: number, low: number, high: number, period: number, pace: number): void;

  emitterBytes(): number;
  setEmitter(emitter: Address, id: number): void;
  slotOf(emitter: Address, index: number): Address;
  setSlot(
    slot: Address,
    current: Address,
    outgoing: Address,
    waiting: Address,
    fadeSamples: number,
    fadeStart: number,
  ): void;
  slotChain(slot: Address, which: number): Address;
  slotFadeStart(slot: Address): number;

  transactionBytes(steps: number): number;
  addStep(transaction: Address, target: Address, chain: Address, value: number): void;
  appendTransaction(last: Address, transaction: Address, sample: number): void;
  stampOf(transaction: Address): number;

  engineBytes(): number;
  setEngine(
    engine: Address,
    sample: number,
    rate: number,
    blockSize: number,
    emitterCount: number,
    emitters: Address,
    scratch: Address,
    applied: Address,
  ): void;
  engineSample(engine: Address): number;
  renderBlock(engine: Address, frame: Address): void;

  makeSincTables(tables: Address): number;
  tapeOverlap(): number;
  tapeBytes(period: number): number;
  tapeFrames(tape: Address): Address;
  setTape(tape: Address, period: number, folds: boolean, frameRate: number, sinc: Address, head: number): void;
  setTapeFilled(tape: Address, frames: number): void;
  tapeHead(tape: Address): number;
  tapeLate(tape: Address): number;
}

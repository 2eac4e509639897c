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
  bindCell(cell: Address, lane: Address, pitched: boolean): void;

  setSlot(slot: Address, current: Address, outgoing: Address, waiting: Address, fadeSamples: number): void;
  slotChain(slot: Address, which: number): Address;
  emitterBytes(): number;
  setEmitter(emitter: Address, note: Address): void;
  slotOf(emitter: Address, index: number): Address;
  outletBytes(planes: number, blockSize: number): number;
  setOutlet(outlet: Address, planes: number): void;
  outletValue(outlet: Address): number;
  busBytes(order: number, blockSize: number): number;
  setBus(bus: Address, order: number): void;
  keyboardBytes(): number;
  noteOf(keyboard: Address, index: number): Address;

  transactionBytes(steps: number): number;
  addStep(transaction: Address, kind: number, target: Address): Address;
  appendTransaction(last: Address, transaction: Address, sample: number, roster: number): void;
  stampOf(transaction: Address): number;

  engineBytes(): number;
  setEngine(engine: Address, sample: number, rate: number, blockSize: number, scratch: Address, applied: Address): void;
  offerRoster(engine: Address, roster: Address): void;
  engineRoster(engine: Address): Address;
  engineSample(engine: Address): number;
  engineLookAhead(): number;
  /** The second argument is not used: the frame is the roster's. */
  renderBlock(engine: Address, job?: Address): void;

  lineWords(flight: number): number;
  physicalWords(flight: number): number;
  makeSincTables(tables: Address): number;
  makeEdgeTables(tables: Address): number;
  makeAirTables(tables: Address): number;
  inputRing(): number;
  tapeOverlap(): number;
  tapeBytes(frames: number): number;
  tapeFrames(tape: Address): Address;
  setTape(
    tape: Address,
    lead: number,
    period: number,
    folds: boolean,
    frameRate: number,
    sinc: Address,
    head: number,
  ): void;
  setTapeFilled(tape: Address, frames: number): void;
  tapeHead(tape: Address): number;
  tapeLate(tape: Address): number;
}

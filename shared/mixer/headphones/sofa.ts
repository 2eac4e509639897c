// Reads head-related impulse responses from a SOFA file (AES69), which is HDF5.
import { Dataset, File, ready } from 'h5wasm/node';
import { type Vector, direction, length, scale } from '../../space/vector.js';
import { item } from '../../system/item.js';
import { Refusal } from '../../system/refusal.js';
import { type Measurement, fitResponses } from './fit.js';
import type { Responses } from './responses.js';
import { checkSofaSignature } from './sofa-file.js';

const MOST_NUMBERS = 1e8;
const FEWEST_DIRECTIONS = 6;

interface Variable {
  shape: number[];
  values: ArrayLike<number>;
  /** Its attribute `Type`. */
  type: string;
}

function variable(sofa: File, name: string): Variable | undefined {
  const found = sofa.keys().includes(name) ? sofa.get(name) : undefined;
  if (!(found instanceof Dataset)) return undefined;
  const shape = found.shape ?? [];
  if (shape.reduce((size, count) => size * count, 1) > MOST_NUMBERS)
    throw new Refusal(`${name}: it is over the limit of ${MOST_NUMBERS} numbers`);
  const { value } = found;
  const list = typeof value === 'number' ? Float64Array.of(value) : value;
  const numeric = list instanceof Float64Array || list instanceof Float32Array || list instanceof Int32Array;
  if (!numeric || !list.length || !list.every(Number.isFinite)) throw new Refusal(`${name}: expected finite numbers`);
  const type = found.attrs.Type?.value;
  return { shape, values: list, type: typeof type === 'string' ? type : '' };
}

function required(sofa: File, name: string): Variable {
  const found = variable(sofa, name);
  if (found) return found;
  throw new Refusal(`there is no ${name}; expected impulse responses, as in the convention SimpleFreeFieldHRIR`);
}

function positionsOf({ values, type }: Variable, count: number): Vector[] {
  if (values.length !== 3 * count) throw new Refusal(`SourcePosition: expected one for each of the ${count} responses`);
  return Array.from({ length: count }, (_, index) => {
    const [a, b, c] = [item(values, 3 * index), item(values, 3 * index + 1), item(values, 3 * index + 2)];
    return /cartesian/i.test(type) ? [a, b, c] : scale(direction({ azimuth: a, elevation: b }), c || 1);
  });
}

function measurementsOf(sofa: File): { measurements: Measurement[]; sampleRate: number } {
  const { shape, values } = required(sofa, 'Data.IR');
  const [count = 0, receivers, taps = 0] = shape;
  if (shape.length !== 3 || receivers !== 2)
    throw new Refusal(`Data.IR: expected directions × 2 ears × samples, found ${shape.join(' × ')}`);
  if (count < FEWEST_DIRECTIONS)
    throw new Refusal(`Data.IR: expected at least ${FEWEST_DIRECTIONS} directions, found ${count}`);
  const sampleRate = item(required(sofa, 'Data.SamplingRate').values, 0);
  if (sampleRate < 8000 || sampleRate > 384_000)
    throw new Refusal(`Data.SamplingRate: expected 8000 to 384000 Hz, found ${sampleRate}`);
  const delays = variable(sofa, 'Data.Delay')?.values ?? [0];
  const ear = (row: number) => ({
    delay: item(delays, row % delays.length),
    samples: () => Float64Array.from({ length: taps }, (_, tap) => item(values, row * taps + tap)),
  });
  const measurements = positionsOf(required(sofa, 'SourcePosition'), count).map((position, index): Measurement => ({
    position,
    ears: [ear(2 * index), ear(2 * index + 1)],
  }));
  if (measurements.some(({ position }) => !length(position)))
    throw new Refusal('SourcePosition: one is at the listener');
  return { measurements, sampleRate };
}

export async function sofaResponses(file: string): Promise<Responses> {
  await checkSofaSignature(file);
  (await ready).activate_throwing_error_handler();
  let sofa, read;
  try {
    sofa = new File(file, 'r');
    read = measurementsOf(sofa);
  } catch (error) {
    throw new Refusal(
      `${file}: ${error instanceof Refusal ? error.message : 'this SOFA file is damaged or cut short'}`,
    );
  } finally {
    sofa?.close();
  }
  return fitResponses(read.measurements, read.sampleRate);
}

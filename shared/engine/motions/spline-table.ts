// A path in a table: a column of times, and x, y and z or azimuth, elevation and distance.
import { type Heading, parseQuantity, parseTable } from '../../files/table.js';
import { readText } from '../../files/text.js';
import { quote } from '../../schema/suggest.js';
import { direction, scale } from '../../space/vector.js';
import { LIMITS } from '../../system/limits.js';
import { Refusal } from '../../system/refusal.js';

export interface PathPoint {
  at: number;
  x: number;
  y: number;
  z: number;
}

const ANGLES = { '': 1, '°': 1, deg: 1, degrees: 1, rad: 180 / Math.PI, radians: 180 / Math.PI };
const LENGTHS = { '': 1, m: 1, metres: 1, meters: 1, cm: 0.01, mm: 0.001, ft: 0.3048 };

const FIELDS = {
  at: { names: ['time', 't', 'at', 'seconds'], units: { '': 1, s: 1, sec: 1, seconds: 1, ms: 0.001, min: 60 } },
  x: { names: ['x', 'x_front'], units: LENGTHS },
  y: { names: ['y', 'y_left'], units: LENGTHS },
  z: { names: ['z', 'z_up'], units: LENGTHS },
  azimuth: { names: ['azimuth', 'az'], units: ANGLES },
  elevation: { names: ['elevation', 'el'], units: ANGLES },
  distance: { names: ['distance', 'radius', 'r'], units: LENGTHS },
} satisfies Record<string, { names: string[]; units: Record<string, number> }>;

type Field = keyof typeof FIELDS;

const EXPECTED = 'time,x,y,z or time,azimuth,elevation,distance';

/** The columns whose headings start with a name of ours, and what follows that name as their unit. */
function columnsOf(headings: readonly Heading[]): { field: Field; index: number; unit: string }[] {
  return headings.flatMap(({ name, unit }, index) =>
    (Object.keys(FIELDS) as Field[]).flatMap((field) => {
      const known = FIELDS[field].names.findLast((other) => name === other || name.startsWith(`${other}_`));
      return known ? [{ field, index, unit: name.slice(known.length + 1) || unit }] : [];
    }),
  );
}

export async function readPath(file: string): Promise<PathPoint[]> {
  const score = (headings: Heading[]) => (columnsOf(headings).length > 1 ? columnsOf(headings).length : 0);
  const table = parseTable(await readText(file), file, score, LIMITS.pathRows);
  const columns = columnsOf(table?.headings ?? []);
  const count = (field: Field) => columns.filter((column) => column.field === field).length;
  if (!table || !count('at') || !(count('azimuth') || (count('x') && count('y')))) {
    throw new Refusal(`${file}:${table?.headerLine ?? 1}: expected a header such as ${EXPECTED}`);
  }
  for (const { field, unit } of columns) {
    const cause =
      count(field) > 1
        ? 'two columns give'
        : !Object.hasOwn(FIELDS[field].units, unit) && `it is not clear what ${quote(unit)} says about`;
    if (cause) throw new Refusal(`${file}:${table.headerLine}: ${cause} the ${FIELDS[field].names[0]}`);
  }
  if (!table.rows.length) throw new Refusal(`${file}:${table.headerLine}: the table has no points`);
  let latest = -Infinity;
  return table.rows.map(({ line, cells }) => {
    const refuse = (cause: string) => new Refusal(`${file}:${line}: ${cause}`);
    if (cells.slice(table.headings.length).some((cell) => parseQuantity(cell))) {
      throw refuse(
        'this row has more numbers than the header has columns; with decimal commas, separate the columns by semicolons',
      );
    }
    const row = { at: 0, x: 0, y: 0, z: 0, azimuth: 0, elevation: 0, distance: 1 };
    for (const { field, index, unit } of columns) {
      const parsed = parseQuantity(cells[index] ?? '');
      const size = Object.entries(FIELDS[field].units).find(([name]) => name === (parsed?.unit || unit))?.[1];
      if (!parsed || !size)
        throw refuse(`${FIELDS[field].names[0]}: expected a number, found ${quote(cells[index] ?? '')}`);
      row[field] = parsed.value * size;
    }
    const [x, y, z] = count('x') && count('y') ? [row.x, row.y, row.z] : scale(direction(row), row.distance);
    if (!(Math.max(...[x, y, z].map(Math.abs)) <= LIMITS.metres))
      throw refuse(`this point is over the limit of ${LIMITS.metres} m`);
    if (!(row.at > latest && row.at >= 0 && row.at <= LIMITS.renderSeconds))
      throw refuse(`times must rise from 0, and ${row.at} s does not`);
    return { at: (latest = row.at), x, y, z };
  });
}

// A triangulation in the form that shared/kernels/mixer/hull.ts reads.
import { type Heap, floatWord } from '../audio/heap.js';
import type { Address } from '../audio/kernel-exports.js';
import { inverseOf, neighboursOf } from '../space/locate.js';
import { type Corner, type Feed, type Triangle, type Triangulation, overlap } from '../space/triangulate.js';
import { type Vector, add, dot, length, mean, unit } from '../space/vector.js';
import { item } from '../system/item.js';

const TRIANGLE_WORDS = 32;
const GRID_SIZE = 32;

/** The direction of a cell of the octahedral map: the upper half is the inner diamond, and the lower is folded outward. */
function cellDirection(cell: number): Vector {
  const middle = (index: number) => (2 * index + 1) / GRID_SIZE - 1;
  const [u, v] = [middle(cell % GRID_SIZE), middle(Math.floor(cell / GRID_SIZE))];
  const z = 1 - Math.abs(u) - Math.abs(v);
  return z < 0 ? [Math.sign(u) * (1 - Math.abs(v)), Math.sign(v) * (1 - Math.abs(u)), z] : [u, v, z];
}

function triangleWords(triangle: Triangle, triangulation: Triangulation, across: number[], everywhere: Feed): number[] {
  const [a, b, c] = triangle.map((index) => item(triangulation.corners, index)) as [Corner, Corner, Corner];
  const inverse = inverseOf(triangulation, triangle);
  const squares = [a, b, c].map(({ feed }) => overlap(feed, feed));
  const products = [overlap(a.feed, b.feed), overlap(a.feed, c.feed), overlap(b.feed, c.feed)].map(
    (product) => 2 * product,
  );
  const floats = [
    ...inverse.flat(),
    ...squares,
    ...products,
    ...[a, b, c].map(({ feed }) => overlap(feed, everywhere)),
    length(inverse.reduce(add)),
  ];
  const shared = products.some(Boolean) || squares.some((square) => square !== 1);
  const words = [...floats.map(floatWord), ...triangle.map((index) => 1 + index), ...across, Number(shared)];
  return [...words, ...new Array<number>(TRIANGLE_WORDS - words.length).fill(0)];
}

/** Bus 0 has the feed `everywhere`, and bus n + 1 that of corner n. */
export function storeHull(heap: Heap, triangulation: Triangulation, everywhere: Feed): Address {
  const { corners, triangles } = triangulation;
  const across = neighboursOf(triangles);
  const words = triangles.flatMap((triangle, index) =>
    triangleWords(triangle, triangulation, item(across, index), everywhere),
  );
  const middles = triangles.map((triangle) => unit(mean(triangle.map((index) => item(corners, index).position))));
  const grid = Array.from({ length: GRID_SIZE ** 2 }, (_, cell) => {
    const towards = cellDirection(cell);
    let [nearest, most] = [0, -Infinity];
    middles.forEach((middle, index) => {
      const nearness = dot(middle, towards);
      if (nearness <= most) return;
      nearest = index;
      most = nearness;
    });
    return nearest;
  });
  return heap.store([heap.store(words), triangles.length, heap.store(grid), GRID_SIZE]);
}

import { PNG } from 'pngjs';

/** The pixels of a PNG file that `lit(red, green, blue)` accepts, by their centres. */
export function litPixels(bytes, lit = (...colour) => Math.max(...colour) > 0) {
  const { width, data } = PNG.sync.read(bytes);
  const pixels = [];
  for (let at = 0; at < data.length; at += 4) {
    const colour = [data[at], data[at + 1], data[at + 2]];
    if (lit(...colour))
      pixels.push({ x: ((at / 4) % width) + 0.5, y: Math.floor(at / 4 / width) + 0.5, light: Math.max(...colour) });
  }
  return pixels;
}

export function centroid(pixels) {
  const total = (weigh) => pixels.reduce((sum, pixel) => sum + pixel.light * weigh(pixel), 0);
  return [total(({ x }) => x) / total(() => 1), total(({ y }) => y) / total(() => 1)];
}

/** Where a direction is in an equidistant dome master. */
export function domePixel(azimuth, elevation, [width, height], fov = 180) {
  const radius = (Math.min(width, height) * (90 - elevation)) / fov;
  return [
    width / 2 - radius * Math.sin((azimuth * Math.PI) / 180),
    height / 2 + radius * Math.cos((azimuth * Math.PI) / 180),
  ];
}

const RADIANS = Math.PI / 180;

/** A PNG file's pixels: `at(x, y)` is red, green and blue, and `light(x, y)` the brightest of them in linear light. */
export function imageOf(bytes) {
  const { width, height, data } = PNG.sync.read(bytes);
  const at = (x, y) => [...data.subarray(4 * (Math.floor(y) * width + Math.floor(x))).subarray(0, 3)];
  return { bytes, width, height, data, at, light: (x, y, gamma = 2.2) => (Math.max(...at(x, y)) / 255) ** gamma };
}

/** The middle of the light within some pixels of a place, or nothing if there is none. */
export function spotNear({ bytes }, [x, y], reach = 12) {
  const near = litPixels(bytes).filter((pixel) => Math.hypot(pixel.x - x, pixel.y - y) < reach);
  return near.length ? centroid(near) : undefined;
}

/** How many pixels the nearest spot of light is from where it should be. */
export function missBy(image, place) {
  const [x, y] = spotNear(image, place) ?? [Infinity, Infinity];
  return Math.hypot(x - place[0], y - place[1]);
}

/** A direction's front, left and up parts for a camera that has turned left, then up, then clockwise. */
export function seenBy({ azimuth = 0, elevation = 0, roll = 0 }, [toAzimuth, toElevation]) {
  const turn = ([a, b], degrees) => {
    const [cos, sin] = [Math.cos(degrees * RADIANS), Math.sin(degrees * RADIANS)];
    return [a * cos + b * sin, b * cos - a * sin];
  };
  const [level, z] = turn([1, 0], -toElevation);
  const [x, y] = turn([level, 0], azimuth - toAzimuth);
  const [front, raised] = turn([x, z], elevation);
  const [left, up] = turn([y, raised], roll);
  return { front, left, up };
}

/** Where a direction is in a perspective picture. */
export function flatPixel(projection, toward, [width, height]) {
  const { fov: [across, upward] = [], frustum } = projection;
  const edges = frustum ?? { left: across / 2, right: across / 2, up: upward / 2, down: upward / 2 };
  const tan = (side) => Math.tan(edges[side] * RADIANS);
  const { front, left, up } = seenBy(projection, toward);
  return [
    (width * (tan('left') - left / front)) / (tan('left') + tan('right')),
    (height * (tan('up') - up / front)) / (tan('up') + tan('down')),
  ];
}

export const strongest = (colour) => ['red', 'green', 'blue'][colour.indexOf(Math.max(...colour))];

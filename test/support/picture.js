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

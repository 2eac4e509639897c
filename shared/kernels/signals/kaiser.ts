// For the host, as it fills in tables.

function besselI0(x: f64): f64 {
  let sum: f64 = 1;
  for (let k: f64 = 1, term: f64 = 1; term > 1e-10 * sum; k++) sum += term *= (x * x) / (4 * k * k);
  return sum;
}

let lastBeta: f64 = 0;
let lastPeak: f64 = 1;

/** The Kaiser window, from −1 to 1. */
export function kaiser(x: f64, beta: f64): f64 {
  if (beta != lastBeta) lastPeak = besselI0((lastBeta = beta));
  return abs(x) < 1 ? besselI0(beta * sqrt(1 - x * x)) / lastPeak : 0;
}

export function sinc(x: f64): f64 {
  return x == 0 ? 1 : Math.sin(Math.PI * x) / (Math.PI * x);
}

/** A low-pass kernel that reaches `half` samples each way. `band` is its cut-off as a share of half the sample rate. */
export function lowPass(x: f64, band: f64, half: f64, beta: f64): f64 {
  return band * sinc(band * x) * kaiser(x / half, beta);
}

/** The kernel's area from `x` over a short `width`, by Simpson's rule. */
export function lowPassArea(x: f64, width: f64, band: f64, half: f64, beta: f64): f64 {
  const ends = lowPass(x, band, half, beta) + lowPass(x + width, band, half, beta);
  return (width * (ends + 4 * lowPass(x + width / 2, band, half, beta))) / 6;
}

// Slow prices that share no code with the product's: undiscounted calls on a forward of 1.
import erfc from "@stdlib/math-base-special-erfc";
import fc from "fast-check";

const cdf = (z) => erfc(-z / Math.SQRT2) / 2;

export function blackScholesCall(strike, variance, forward = 1) {
  const d = (Math.log(forward / strike) + variance / 2) / Math.sqrt(variance);
  return forward * cdf(d) - strike * cdf(d - Math.sqrt(variance));
}

/** Gauss and Legendre's rule of 16 points on −1..1, as pairs of node and weight. */
const RULE = Array.from({ length: 16 }, (_, k) => {
  let [x, slope] = [Math.cos((Math.PI * (k + 0.75)) / 16.5), 0];
  for (let pass = 0; pass < 8; pass++) {
    let [before, value] = [1, x];
    for (let n = 2; n <= 16; n++) [before, value] = [value, ((2 * n - 1) * x * value - (n - 1) * before) / n];
    slope = (16 * (x * value - before)) / (x * x - 1);
    x -= value / slope;
  }
  return [x, 2 / ((1 - x * x) * slope * slope)];
});

const panel = (f, from, width) =>
  RULE.reduce((sum, [x, w]) => sum + (w * width * f(from + (width * (x + 1)) / 2)) / 2, 0);

/** From the model's own recursion, integrating over each shock in turn. For two or three steps. */
export function nestedCall(model, strike, steps, panels, forward = 1) {
  const { lambda, nx, iv, ix, pv, px, gv, v, x } = model;
  if (steps === 1) return blackScholesCall(strike, v, forward);
  const after = (z) => {
    const excess = Math.sqrt(v) * z - v / 2;
    const w = (excess - lambda * v) / Math.sqrt(v);
    const longRun = nx + px * x + ix * (w * w - 1);
    const next = longRun + pv * (v - x) + iv * (w * w - 1 - 2 * gv * Math.sqrt(v) * w);
    const call = nestedCall({ ...model, v: next, x: longRun }, strike, steps - 1, panels, forward * Math.exp(excess));
    return (call * Math.exp((-z * z) / 2)) / Math.sqrt(2 * Math.PI);
  };
  let sum = 0;
  for (let k = 0; k < panels; k++) sum += panel(after, -8 + (16 * k) / panels, 16 / panels);
  return sum;
}

const times = ([a, b], [c, d]) => [a * c - b * d, a * d + b * c];
const over = (z, [c, d]) => times(z, [c / (c * c + d * d), -d / (c * c + d * d)]);
const mix = (k, y, l, z, re = 0, im = 0) => [k * y[0] + l * z[0] + re, k * y[1] + l * z[1] + im];

/** ln f(½ + iu), with a logarithm at every step. */
function exponent({ lambda, nx, iv, ix, pv, px, gv, v, x }, u, steps) {
  const [theta, G] = [lambda + 0.5, gv + lambda + 0.5];
  let [A, B, C] = [
    [0, 0],
    [0, 0],
    [0, 0],
  ];
  for (let step = 0; step < steps; step++) {
    const d = mix(-2 * ix, C, -2 * iv, B, 1);
    const n = mix(-2 * ix * theta, C, -2 * iv * G, B, 0.5, u);
    const R = mix(1, mix(ix * theta * theta, C, iv * (G * G - gv * gv), B), 0.5, over(times(n, n), d), -0.25, -u / 2);
    A = mix(1, mix(nx - ix, C, -iv, B), 1, A, -Math.log(Math.hypot(d[0], d[1])) / 2, -Math.atan2(d[1], d[0]) / 2);
    [B, C] = [mix(pv, B, 1, R), mix(px, C, 1, R)];
  }
  return mix(1, mix(v - x, B, x, C), 1, A);
}

/** Lewis's integral as it stands, on panels that are short beside the spike at 0 and beside every oscillation. */
export function lewisCalls(model, strikes, steps) {
  const logs = strikes.map(Math.log);
  const sums = strikes.map(() => 0);
  const fastest = Math.max(...logs.map(Math.abs)) + 2 * Math.sqrt(-8 * exponent(model, 0, steps)[0]);
  for (let from = 0, size = 1; size > 1e-12 * from;) {
    const width = Math.min(0.5 + from / 2, 12 / fastest);
    for (const [node, weight] of RULE) {
      const u = from + (width * (node + 1)) / 2;
      const [real, angle] = exponent(model, u, steps);
      size = Math.exp(real);
      logs.forEach((x, k) => (sums[k] += (weight * width * size * Math.cos(angle - u * x)) / 2 / (u * u + 0.25)));
    }
    from += width;
  }
  return strikes.map((strike, k) => 1 - (Math.sqrt(strike) * sums[k]) / Math.PI);
}

export const between = (least, most) =>
  fc.integer({ min: 0, max: 1000 }).map((k) => least + ((most - least) * k) / 1000);
export const logBetween = (least, most) => between(Math.log(least), Math.log(most)).map(Math.exp);

/** SCGARCH models that keep to its constraints, with their coming v and x. Those with `ix` of 0 are Heston–Nandi's. */
export const affineModels = fc
  .record({
    level: logBetween(1e-5, 1e-3),
    memory: logBetween(3, 300),
    shocks: fc.oneof(fc.constant(1), between(0.1, 1)),
    slow: fc.oneof(fc.constant(0), between(0.1, 0.9)),
    fade: between(0.4, 0.99),
    lean: between(-0.8, 0.9),
    price: between(-0.05, 0.1),
    v: logBetween(0.2, 5),
    x: logBetween(0.5, 2),
  })
  .map(({ level, memory, shocks, slow, fade, lean, price, v, x }) => {
    const [nx, px] = [level / memory, 1 - 1 / memory];
    const [iv, ix, pv] = [nx * shocks * (1 - slow), nx * shocks * slow, slow ? px * fade : px];
    return {
      lambda: price / Math.sqrt(level),
      nx,
      iv,
      ix,
      pv,
      px,
      gv: lean * Math.sqrt(pv / iv),
      v: v * level,
      x: x * level,
    };
  });

/** Checks a property, whose last argument is its body, on the same cases in every run. */
export const holds = (numRuns, ...parts) => fc.assert(fc.property(...parts), { seed: 15, numRuns });

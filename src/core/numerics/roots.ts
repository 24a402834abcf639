type Complex = readonly [re: number, im: number];

const product = ([a, b]: Complex, [c, d]: Complex): Complex => [a * c - b * d, a * d + b * c];

const ROUNDS = 200;

/** The z at which zⁿ + Σ coefficients_i·zⁿ⁻ⁱ is 0, all at once by the method of Durand and Kerner. */
export function inverseRoots(coefficients: readonly number[]): Complex[] {
  const roots = coefficients.map((_, k): Complex => [0.9 * Math.cos(0.4 + 2.4 * k), 0.9 * Math.sin(0.4 + 2.4 * k)]);
  for (let round = 0; round < ROUNDS; round++) {
    roots.forEach((z, k) => {
      let [value, spread]: Complex[] = [
        [1, 0],
        [1, 0],
      ];
      coefficients.forEach((coefficient, j) => {
        const [re, im] = product(value, z);
        value = [re + coefficient, im];
        if (j !== k) spread = product(spread, [z[0] - roots[j][0], z[1] - roots[j][1]]);
      });
      const size = spread[0] ** 2 + spread[1] ** 2;
      const step = product(value, [spread[0] / size, -spread[1] / size]);
      if (size > 0) roots[k] = [z[0] - step[0], z[1] - step[1]];
    });
  }
  return roots;
}

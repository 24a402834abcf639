import { readFileSync } from "node:fs";
import { join } from "node:path";
import { normals } from "./series";

/** Five Dow stocks' prices as a sheet holds them: a row of headings, and dates as text. */
export const dow = readFileSync(join(__dirname, "../../assets/data/dow5.csv"), "utf8")
  .trim()
  .split(/\r?\n/)
  .map((line, row) => line.split(",").map((cell, j) => (row === 0 || j === 0 ? cell : Number(cell))));

export const sum = (values) => values.reduce((total, value) => total + value, 0);

/** The lower factor of a matrix of rows, with NaN in it if the matrix is not positive definite. */
export function lowerFactor(matrix) {
  const factor = matrix.map((row) => row.map(() => 0));
  matrix.forEach((row, i) => {
    for (let j = 0; j <= i; j++) {
      let rest = row[j];
      for (let k = 0; k < j; k++) rest -= factor[i][k] * factor[j][k];
      factor[i][j] = i === j ? (rest > 0 ? Math.sqrt(rest) : NaN) : rest / factor[j][j];
    }
  });
  return factor;
}

export const unitOf = (matrix) => matrix.map((row, i) => row.map((q, j) => q / Math.sqrt(matrix[i][i] * matrix[j][j])));

export const nextQ = (q, z, target, { a, b }) =>
  q.map((row, i) => row.map((entry, j) => (1 - a - b) * target[i][j] + a * z[i] * z[j] + b * entry));

/** Shocks with the correlations of Q, and t tails if `nu` is given, which must then be whole. */
export function drawShocks(q, nu, draw) {
  const noise = q.map(draw);
  const scale = nu ? Math.sqrt((nu - 2) / sum(Array.from({ length: nu }, () => draw() ** 2))) : 1;
  return lowerFactor(unitOf(q)).map((row) => scale * sum(row.map((entry, j) => entry * noise[j])));
}

/** Rows of returns with GARCH(1,1) variances near 1 and dynamic correlations near `rho`. */
export function dccSample(seed, assets, days, { a = 0.04, b = 0.93, nu, rho = 0.4 } = {}) {
  const draw = normals(seed);
  const target = Array.from({ length: assets }, (_, i) =>
    Array.from({ length: assets }, (_, j) => (i === j ? 1 : rho)),
  );
  const variances = Array(assets).fill(1);
  let q = target;
  return Array.from({ length: days }, () => {
    const z = drawShocks(q, nu, draw);
    q = nextQ(q, z, target, { a, b });
    return z.map((shock, i) => {
      const value = Math.sqrt(variances[i]) * shock;
      variances[i] = 0.04 + 0.08 * value * value + 0.88 * variances[i];
      return value;
    });
  });
}

/** Two typed columns for a portfolio whose margins are all alike. */
export const typedPortfolio = (names, dynamics, margin = { omega: 0.04, alpha1: 0.08, beta1: 0.88 }) => [
  ...Object.entries(dynamics),
  ...names.flatMap((name) => Object.entries(margin).map(([label, value]) => [`${name}.${label}`, value])),
];

export const unnamed = (count) => Array.from({ length: count }, (_, i) => `asset${i + 1}`);

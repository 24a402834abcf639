// Symmetric and lower triangular matrices, packed by rows: entry (i, j), with j ≤ i, is at start(i) + j.

/** Where row i begins, and so also the entries in a matrix of i rows. */
export const start = (i: number): number => (i * (i + 1)) >> 1;

export const indexOf = (i: number, j: number): number => (i < j ? start(j) + i : start(i) + j);

export function symmetric(n: number, entry: (i: number, j: number) => number): Float64Array {
  const matrix = new Float64Array(start(n));
  for (let i = 0, at = 0; i < n; i++) for (let j = 0; j <= i; j++) matrix[at++] = entry(i, j);
  return matrix;
}

/** The rows and columns `kept`, in that order. */
export const submatrix = (matrix: Float64Array, kept: readonly number[]): Float64Array =>
  symmetric(kept.length, (i, j) => matrix[indexOf(kept[i], kept[j])]);

/** M_ij / √(M_ii·M_jj) */
export function unit(matrix: Float64Array, n: number): Float64Array {
  const sizes = Float64Array.from({ length: n }, (_, i) => Math.sqrt(matrix[start(i) + i]));
  return symmetric(n, (i, j) => (i === j ? 1 : matrix[start(i) + j] / (sizes[i] * sizes[j])));
}

/**
 * Columns 0 to i − 1 of the factor's rows i to i + 3, where i is even. Eight sums share six loads, which makes a
 * large factor three times as quick as it is entry by entry.
 */
function factorFourRows(matrix: Float64Array, i: number, factor: Float64Array): void {
  const r0 = start(i), r1 = r0 + i + 1, r2 = r1 + i + 2, r3 = r2 + i + 3; // prettier-ignore
  for (let j = 0; j < i; j += 2) {
    const left = start(j), right = left + j + 1; // prettier-ignore
    let p0 = 0, p1 = 0, p2 = 0, p3 = 0, q0 = 0, q1 = 0, q2 = 0, q3 = 0; // prettier-ignore
    // prettier-ignore
    for (let k = 0; k < j; k++) {
      const p = factor[left + k], q = factor[right + k];
      const x0 = factor[r0 + k], x1 = factor[r1 + k], x2 = factor[r2 + k], x3 = factor[r3 + k];
      p0 += x0 * p; p1 += x1 * p; p2 += x2 * p; p3 += x3 * p;
      q0 += x0 * q; q1 += x1 * q; q2 += x2 * q; q3 += x3 * q;
    }
    const first = 1 / factor[left + j], link = factor[right + j], second = 1 / factor[right + j + 1]; // prettier-ignore
    factor[r0 + j + 1] = (matrix[r0 + j + 1] - q0 - link * (factor[r0 + j] = (matrix[r0 + j] - p0) * first)) * second;
    factor[r1 + j + 1] = (matrix[r1 + j + 1] - q1 - link * (factor[r1 + j] = (matrix[r1 + j] - p1) * first)) * second;
    factor[r2 + j + 1] = (matrix[r2 + j + 1] - q2 - link * (factor[r2 + j] = (matrix[r2 + j] - p2) * first)) * second;
    factor[r3 + j + 1] = (matrix[r3 + j + 1] - q3 - link * (factor[r3 + j] = (matrix[r3 + j] - p3) * first)) * second;
  }
}

/**
 * Writes Cholesky's L, with L·Lᵀ = `matrix`. Returns the first row whose squared pivot is not above `least`, or −1 if
 * there is none. For a correlation matrix that square is 1 − R² of the row's variable on the earlier ones.
 */
export function factorise(matrix: Float64Array, n: number, factor: Float64Array, least = 0): number {
  for (let i = 0, known = 0; i < n; i++) {
    if (i % 4 === 0) {
      known = i + 4 <= n ? i : 0;
      if (known > 0) factorFourRows(matrix, i, factor);
    }
    const row = start(i);
    for (let j = known; j <= i; j++) {
      const other = start(j);
      let rest = matrix[row + j];
      for (let k = 0; k < j; k++) rest -= factor[row + k] * factor[other + k];
      if (j < i) factor[row + j] = rest / factor[other + j];
      else if (rest > least) factor[row + i] = Math.sqrt(rest);
      else return i;
    }
  }
  return -1;
}

/** out = L⁻¹·x */
export function solveLower(factor: Float64Array, x: Float64Array, out: Float64Array): void {
  for (let i = 0, at = 0; i < x.length; i++) {
    let rest = x[i];
    for (let k = 0; k < i; k++) rest -= factor[at++] * out[k];
    out[i] = rest / factor[at++];
  }
}

/** out = M·x, for a lower triangular M. */
export function multiplyLower(matrix: Float64Array, x: Float64Array, out: Float64Array): void {
  for (let i = 0, at = 0; i < x.length; i++) {
    let sum = 0;
    for (let k = 0; k <= i; k++) sum += matrix[at++] * x[k];
    out[i] = sum;
  }
}

/** out = (L·Lᵀ)⁻¹, as the sum of w·wᵀ over the rows w of L⁻¹. Those rows replace the factor's. */
export function invertFrom(factor: Float64Array, n: number, out: Float64Array): void {
  out.fill(0);
  for (let i = 0; i < n; i++) {
    const row = start(i);
    const scale = 1 / factor[row + i];
    for (let k = 0, at = 0; k < i; k++) {
      const weight = -scale * factor[row + k];
      factor[row + k] = 0;
      for (let j = 0; j <= k; j++) factor[row + j] += weight * factor[at++];
    }
    factor[row + i] = scale;
    for (let k = 0, at = 0; k <= i; k++) {
      const weight = factor[row + k];
      for (let j = 0; j <= k; j++) out[at++] += weight * factor[row + j];
    }
  }
}

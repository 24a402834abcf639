import type { FitRequest } from "../core/estimation/request";

const words = (values: Float64Array) => new Int32Array(values.buffer, values.byteOffset, 2 * values.length);

/** JSON alone would write both infinities as null, and −0 as 0. */
function exactNumbers(_name: string, value: unknown): unknown {
  if (value instanceof Float64Array) return hashOf(value);
  if (Object.is(value, -0)) return "-0";
  return typeof value === "number" && !Number.isFinite(value) ? String(value) : value;
}

/** Fletcher's checksum, in which each addition waits only for another. */
function checksum(bits: Int32Array): number {
  let sum = 0, sums = 0; // prettier-ignore
  for (let i = 0; i < bits.length; i += 2) {
    sum = (sum + (bits[i] ^ Math.imul(bits[i + 1], 0x9e3779b1))) | 0;
    sums = (sums + (sum ^ (sum >>> 15))) | 0;
  }
  return sums;
}

const hashOf = (values: Float64Array): string => `${checksum(words(values))} ${values.length}`;

/** The whole request, with a hash for the returns and for each regressor. Equal keys still need `sameBits`. */
export function fitKey(returns: Float64Array, request: FitRequest): string {
  return `${hashOf(returns)} ${JSON.stringify(request, exactNumbers)}`;
}

/** The arrays of which a key holds only hashes. */
export const seriesOf = (returns: Float64Array, { regressors }: FitRequest): Float64Array[] => [
  returns,
  ...Object.values(regressors?.columns ?? {}),
];

export function sameBits(a: Float64Array, b: Float64Array): boolean {
  const [first, second] = [words(a), words(b)];
  for (let i = 0; i < first.length; i++) if (first[i] !== second[i]) return false;
  return first.length === second.length;
}

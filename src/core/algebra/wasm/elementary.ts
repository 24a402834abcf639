// WebAssembly has no logarithm or exponential. These replace the pair on the stack, and are good to a few roundings.
import { type Bytes, PAIR } from "./codes";

export interface Locals {
  /** The local that holds a number in both lanes. */
  constant(value: number): number;
  fresh(): number;
}

/** Σ coefficient(k)·x^k by Estrin's scheme, whose chains are short. */
function polynomial(code: Bytes, locals: Locals, x: number, coefficient: (k: number) => number, terms: number): void {
  const powers = [x, locals.fresh(), locals.fresh(), locals.fresh()];
  for (let k = 1; k < powers.length; k++)
    code
      .get(powers[k - 1])
      .get(powers[k - 1])
      .pair(PAIR.multiply)
      .set(powers[k]);
  function part(first: number, count: number): void {
    if (count === 1) return void code.get(locals.constant(coefficient(first)));
    const level = Math.ceil(Math.log2(count)) - 1;
    part(first, 2 ** level);
    part(first + 2 ** level, count - 2 ** level);
    code.get(powers[level]).pair(PAIR.multiply).pair(PAIR.add);
  }
  part(0, terms);
}

const factorial = (k: number): number => (k > 1 ? k * factorial(k - 1) : 1);
/** Added to a number, this rounds it, and leaves it in the lowest bits with the bias of a double's exponent. */
const ROUNDER = 2 ** 52 + 1023;

/** ln(x/b) = 2·atanh((x − b)/(x + b)), where b is the power of 2 nearest to x. It is NaN unless 0 < x < ∞. */
export function logarithm(code: Bytes, locals: Locals): void {
  const [x, b, z, y] = [locals.fresh(), locals.fresh(), locals.fresh(), locals.fresh()];
  const by = (value: number, operation: number) => code.get(locals.constant(value)).pair(operation);
  by(0, PAIR.max).keep(x);
  by(Math.SQRT2, PAIR.multiply);
  by(Infinity, PAIR.and).keep(b).integer(52).pair(PAIR.shiftRight);
  by(2 ** 52, PAIR.or);
  by(ROUNDER, PAIR.subtract);
  by(Math.LN2, PAIR.multiply);
  code.get(x).get(b).pair(PAIR.subtract).get(x).get(b).pair(PAIR.add).pair(PAIR.divide);
  code.keep(z).get(z).get(z).pair(PAIR.multiply).set(y);
  polynomial(code, locals, y, (k) => 2 / (2 * k + 1), 10);
  code.pair(PAIR.multiply).pair(PAIR.add);
}

/** Taylor's series, about the nearest multiple of ln 2. The argument is held within ±700. */
export function exponential(code: Bytes, locals: Locals): void {
  const [x, k, r] = [locals.fresh(), locals.fresh(), locals.fresh()];
  const by = (value: number, operation: number) => code.get(locals.constant(value)).pair(operation);
  by(700, PAIR.min);
  by(-700, PAIR.max).keep(x);
  by(Math.LOG2E, PAIR.multiply);
  by(ROUNDER, PAIR.add).keep(k).integer(52).pair(PAIR.shiftLeft).get(x).get(k);
  by(ROUNDER, PAIR.subtract);
  by(Math.LN2, PAIR.multiply).pair(PAIR.subtract).set(r);
  polynomial(code, locals, r, (power) => 1 / factorial(power), 13);
  code.pair(PAIR.multiply);
}

import gammaln from "@stdlib/math-base-special-gammaln";
import digamma from "@stdlib/math-base-special-digamma";
import { call, type Expr, log, minus, over, type Special, sum, type Term, times } from "../algebra";

const LN_GAMMA: Special = { value: gammaln, slopes: [{ value: digamma, slopes: [] }] };
const lnGamma = (x: Term) => call(LN_GAMMA, x);

/** The log-density of n uncorrelated shocks of unit variance, whose squares sum to m. Without `nu` they are normal. */
export function logDensity(n: Term, m: Expr, nu: Expr | undefined): Expr {
  if (!nu) return times(-0.5, sum(times(n, Math.log(2 * Math.PI)), m));
  const [scale, power] = [minus(nu, 2), times(0.5, sum(nu, n))];
  const constant = minus(lnGamma(power), sum(lnGamma(times(0.5, nu)), times(0.5, n, log(times(Math.PI, scale)))));
  return minus(constant, times(power, log(sum(1, over(m, scale)))));
}

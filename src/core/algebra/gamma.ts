import digamma from "@stdlib/math-base-special-digamma";
import gammaln from "@stdlib/math-base-special-gammaln";
import { call, type Expr, type Special, type Term } from "./expression";

const LN_GAMMA: Special = { value: gammaln, slopes: [{ value: digamma, slopes: [] }] };

/** ln Γ(x), for an x that does not change along a sequence. */
export const lnGamma = (x: Term): Expr => call(LN_GAMMA, x);

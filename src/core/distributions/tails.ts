// The incomplete beta and gamma functions are large, and no fit needs them, so only this file's users load them.
import betainc from "@stdlib/math-base-special-betainc";
import gammainc from "@stdlib/math-base-special-gammainc";
import type { Innovation, Tails } from "./distribution";

export const tailsOf = (innovation: Innovation): Tails =>
  innovation.tails({ beta: betainc, upperGamma: (x, shape) => gammainc(x, shape, true, true) });

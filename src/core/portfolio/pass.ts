/** Step two's parameters, in the order of every score and matrix. Under normal errors nu's entries are 0. */
export const PARAMETERS = ["a", "b", "nu"] as const;

/** A log-likelihood of step two, or a part of one, at given parameters. */
export interface Pass {
  /** −Infinity where a correlation matrix is singular. */
  readonly value: number;
  /** Each parameter's, day by day; 0 for a day that is not counted. */
  readonly scores: readonly Float64Array[];
  /** Three by three, where it is known exactly. */
  readonly hessian?: Float64Array;
}

/** The sum of parts, in their order. */
export function addPasses([first, ...others]: readonly Pass[]): Pass {
  const sum = {
    value: first.value,
    scores: first.scores.map((daily) => daily.slice()),
    hessian: first.hessian?.slice(),
  };
  for (const { value, scores, hessian } of others) {
    sum.value += value;
    scores.forEach((daily, k) => {
      for (let t = 0; t < daily.length; t++) sum.scores[k][t] += daily[t];
    });
    sum.hessian = hessian && sum.hessian?.map((entry, at) => entry + hessian[at]);
  }
  return sum;
}

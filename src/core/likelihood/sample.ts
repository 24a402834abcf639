// What a structure's programs are given beside θ: first as symbols, and then as numbers in the same places.
import { column, type Columns, type Expr, inputs } from "../algebra";
import { DEFAULT_TRUNCATION, type Specification } from "../specification";
import { perStructure } from "./structure";

const BACKCAST_LENGTH = 75;
const BACKCAST_DECAY = 0.94;

export const symbolsOf = perStructure(({ specification, parameters }) => {
  const { meanRegressors = [], varianceRegressors = [] } = specification;
  const [length, startLength, terms, variance, given, truncation, ...firstRow] = inputs(
    6 + varianceRegressors.length,
    parameters.length,
  );
  let columns = 0;
  const nextColumn = (): Expr => column(columns++);
  return {
    theta: inputs(parameters.length),
    length,
    /** How many returns the start-up rule reads, and their variance. */
    startLength,
    variance,
    /** The returns in the likelihood. */
    terms,
    /** The backcast, or the number that `init` gives. */
    given,
    truncation,
    /** The variance regressors that the first state uses. */
    firstRow,
    returns: nextColumn(),
    meanColumns: meanRegressors.map(nextColumn),
    /** These are a row ahead, since a step makes the next variance. */
    varianceColumns: varianceRegressors.map(nextColumn),
    /** 0 during the burn, and then 1. */
    counted: specification.burn > 0 ? nextColumn() : 1,
  };
});

export interface Sample {
  readonly returns: Float64Array;
  /** How many of them the start-up rule reads, with the mean and variance of those. */
  readonly startLength: number;
  readonly mean: number;
  readonly variance: number;
  /** The regressors of each equation, in its order. */
  readonly meanColumns: readonly Float64Array[];
  readonly varianceColumns: readonly Float64Array[];
  /** The variance regressors' means. */
  readonly varianceCentres: readonly number[];
}

/** The inputs begin with room for θ. */
export interface Bound {
  readonly inputs: Float64Array;
  readonly columns: Columns;
}

function backcast({ returns, startLength, mean }: Sample): number {
  let [sum, weights] = [0, 0];
  for (let t = 0, weight = 1; t < Math.min(BACKCAST_LENGTH, startLength); t++, weight *= BACKCAST_DECAY) {
    sum += weight * (returns[t] - mean) * (returns[t] - mean);
    weights += weight;
  }
  return sum / weights;
}

export function bind(specification: Specification, size: number, sample: Sample): Bound {
  const { init, burn, truncation = DEFAULT_TRUNCATION } = specification;
  const { returns, startLength, variance, meanColumns, varianceColumns, varianceCentres } = sample;
  const { length } = returns;
  const given = typeof init === "number" ? init : init === "backcast" ? backcast(sample) : NaN;
  const firstRow = init === "unconditional" ? varianceCentres : varianceColumns.map((values) => values[0]);
  const inputs = new Float64Array(size + 6 + firstRow.length);
  inputs.set([length, startLength, length - burn, variance, given, truncation, ...firstRow], size);
  function ahead(values: Float64Array, k: number): Float64Array {
    const shifted = new Float64Array(length).fill(varianceCentres[k]);
    shifted.set(values.subarray(1, length + 1));
    return shifted;
  }
  const counted = burn > 0 ? [new Float64Array(length).fill(1, burn)] : [];
  return { inputs, columns: [returns, ...meanColumns, ...varianceColumns.map(ahead), ...counted] };
}

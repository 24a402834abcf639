// A parameter in the data's units is factor·θ + offset. Where those depend on other parameters, it is said to move.
import { compile, dependsOn, type Expr, Formula, inputs, lazy, lift, log, minus, over, sum, times } from "../algebra";
import { equationsOf } from "../likelihood/equations";
import { symbolsOf } from "../likelihood/sample";
import { perStructure, type Structure } from "../likelihood/structure";
import type { Conversion } from "../modelling/model";
import { type Smooth, withInputs } from "./smooth";
import type { Standardized } from "./standardize";

const isCoefficient = (name: string): boolean => name.includes(".");

const conversionsOf = perStructure((structure) => {
  const { parameters, names, specification } = structure;
  const { theta } = symbolsOf(structure);
  const coefficients = names.filter(isCoefficient);
  const [given, centre, scale, ...columns] = inputs(3 + 2 * coefficients.length, theta.length);
  const columnOf = (name: string): Expr[] => columns.slice(2 * coefficients.indexOf(name));
  const omega = equationsOf(structure).dynamics.omegaInUnits?.(scale);

  const factors = parameters.map(({ name, power = 0 }) => {
    const whole = power < 0 ? over(1, scale) : times(...Array<Expr>(power).fill(scale));
    const factor = omega && (name === "omega" || name.startsWith("variance.")) ? lift(omega.factor) : whole;
    return isCoefficient(name) ? over(factor, columnOf(name)[1]) : factor;
  });
  /** What an equation's constant gains when its regressors are centred. */
  const absorbed = (prefix: string): Expr =>
    sum(...names.map((name, i) => (name.startsWith(prefix) ? times(factors[i], theta[i], columnOf(name)[0]) : 0)));
  const archm = specification.inMean === "log-variance" ? theta[names.indexOf("archm")] : 0;
  const offsets = parameters.map(({ name, location }): Conversion["offset"] => {
    if (location) return minus(centre, sum(absorbed("mean."), times(2, archm, scale, log(scale))));
    return name === "omega" ? minus(omega?.offset ?? 0, absorbed("variance.")) : 0;
  });
  const pairs = factors.map((factor, i) => [factor, lift(offsets[i] ?? 0)]);
  const formulas = (make: (factor: Expr, offset: Expr, value: Expr) => Expr) =>
    pairs.map(([factor, offset], i) => lazy(() => new Formula(make(factor, offset, theta[i]), theta)));
  return {
    coefficients,
    program: compile(pairs.flat()),
    moves: pairs.map((pair) => dependsOn(pair, theta)),
    inData: formulas((factor, offset, value) => sum(times(factor, value), offset)),
    standard: formulas((factor, offset) => over(minus(given, offset), factor)),
    above: formulas((factor, offset, value) => minus(value, over(minus(given, offset), factor))),
    below: formulas((factor, offset, value) => minus(over(minus(given, offset), factor), value)),
  };
});

/** Converts a structure's parameters between the data's units and the search's. Each is known by its place in θ. */
export class Units {
  readonly moves: readonly boolean[];
  private readonly conversions: ReturnType<typeof conversionsOf>;
  private readonly inputs: Float64Array;
  private readonly still: readonly number[];

  constructor(structure: Structure, { centre, scale, regressors }: Standardized) {
    const { coefficients, program, moves } = (this.conversions = conversionsOf(structure));
    const columns = coefficients.flatMap((name) => [
      regressors.get(name)?.centre ?? NaN,
      regressors.get(name)?.scale ?? NaN,
    ]);
    this.moves = moves;
    this.inputs = new Float64Array(moves.length + 3 + columns.length);
    this.inputs.set([centre, scale, ...columns], moves.length + 1);
    this.still = Array.from(program.run(this.inputs));
  }

  /** θ is needed only for a parameter that moves. */
  toData(i: number, value: number, theta?: Float64Array): number {
    const pairs = this.pairsAt(i, theta);
    return value * pairs[2 * i] + pairs[2 * i + 1];
  }

  toStandard(i: number, value: number, theta?: Float64Array): number {
    const pairs = this.pairsAt(i, theta);
    // Rounded as the returns are, so that a mean which is one of them stays on its cusp.
    return (value - pairs[2 * i + 1]) * (1 / pairs[2 * i]);
  }

  /** The gradient by θ of a parameter in the data's units. */
  slopes(i: number, theta: Float64Array): Float64Array {
    const gradient = new Float64Array(theta.length);
    if (this.moves[i]) withInputs(this.conversions.inData[i](), this.inputs).derive(theta, gradient);
    else gradient[i] = this.still[2 * i];
    return gradient;
  }

  /** A value in the data's units as a function of θ: in the search's units, or how far the parameter is from it. */
  at(i: number, value: number, what: "standard" | "above" | "below"): Smooth {
    const smooth = withInputs(this.conversions[what][i](), this.inputs.with(this.moves.length, value));
    return what === "standard" ? { ...smooth, value: (theta) => this.toStandard(i, value, theta) } : smooth;
  }

  private pairsAt(i: number, theta?: Float64Array): ArrayLike<number> {
    if (!theta || !this.moves[i]) return this.still;
    this.inputs.set(theta);
    return this.conversions.program.run(this.inputs);
  }
}

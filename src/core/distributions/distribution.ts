import { type Expr, inputs, lazy, numeric, type Step, stepperOf, type Term, variable } from "../algebra";
import type { Random } from "../numerics/random";
import type { Parameter } from "../parameter";

export interface Tails {
  quantile(probability: number): number;
  /** E[z | z ≤ quantile(probability)] */
  tailMean(probability: number): number;
}

/** The regularised incomplete beta function, and the upper incomplete gamma function. */
export interface Incomplete {
  beta(x: number, a: number, b: number): number;
  upperGamma(x: number, shape: number): number;
}

/** The law of the standardised error z, with mean 0 and variance 1, at given shape parameters. */
export interface Innovation {
  /** Set if a tail falls more slowly than any exponential, so that E exp(a·|z|) exists for no a > 0. */
  readonly isHeavyTailed?: boolean;
  logDensity(z: number): number;
  /** E |z|^power over z < 0 and over z > 0; Infinity where the moment does not exist. */
  halfMoments(power: number): readonly [negative: number, positive: number];
  /** Reached through `tailsOf`. */
  tails(incomplete: Incomplete): Tails;
  draw(random: Random): number;
}

/** The part of an innovation that follows from the distribution's expressions. */
export type Density = Pick<Innovation, "logDensity" | "halfMoments">;

interface Definition {
  readonly name: string;
  readonly label: string;
  readonly description: string;
  readonly aliases: readonly string[];
  /** Set if z and −z have the same law at every shape. */
  readonly symmetric: boolean;
  /** The shape parameters, kept where E z⁴ exists if that is asked for. */
  parameters(finiteKurtosis: boolean): readonly Parameter[];
  logDensity(z: Expr, shape: readonly Expr[]): Expr;
  halfMoments(power: Term, shape: readonly Expr[]): readonly [negative: Term, positive: Term];
  /** The rest of the innovation, which needs no derivatives. */
  law(shape: readonly number[], density: Density): Omit<Innovation, keyof Density>;
}

export interface Distribution extends Omit<Definition, "law"> {
  at(shape: ArrayLike<number>): Innovation;
}

export function defineDistribution({ law, ...definition }: Definition): Distribution {
  const stepper = lazy(() => {
    const z = variable();
    return stepperOf([z], [definition.logDensity(z, inputs(definition.parameters(false).length))]);
  });
  const moments = numeric((power, ...shape) => definition.halfMoments(power, shape));
  return {
    ...definition,
    at(values) {
      const shape = Array.from(values);
      const cell = [NaN];
      let step: Step | undefined;
      const density: Density = {
        logDensity(z) {
          cell[0] = z;
          (step ??= stepper()(shape)).run(cell);
          return cell[0];
        },
        halfMoments(power) {
          const sides = moments(power, ...shape);
          return [sides[0], sides[1]];
        },
      };
      return { ...density, ...law(shape, density) };
    },
  };
}

/** E z⁴ */
export function kurtosisOf(innovation: Innovation): number {
  const [negative, positive] = innovation.halfMoments(4);
  return negative + positive;
}

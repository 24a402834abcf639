import { Calculus } from "./derivatives";
import { type Expr, lift, type Term, ZERO } from "./expression";
import type { Columns } from "./heap";
import { unpack } from "./objective";
import { compile, type Program } from "./program";
import { dependsOn } from "./schedule";

/** One number, with its derivatives by the parameters. Each program is derived and compiled when it is first run. */
export class Formula {
  private readonly x: Expr;
  private readonly programs: Program[] = [];
  private calculus: Calculus | undefined;
  private slopes: Expr[] | undefined;
  private linearity: boolean | undefined;

  constructor(
    x: Term,
    private readonly parameters: readonly Expr[],
  ) {
    this.x = lift(x);
  }

  get isLinear(): boolean {
    return (this.linearity ??= !dependsOn(this.gradient, this.parameters));
  }

  /** Whether it changes with the parameter at this place. */
  uses(place: number): boolean {
    return this.gradient[place] !== ZERO;
  }

  value(inputs: ArrayLike<number>, columns?: Columns): number {
    return (this.programs[0] ??= compile([this.x])).run(inputs, columns)[0];
  }

  /** Overwrites `gradient`, and `hessian` if it is given. Returns the value, or Infinity if anything is not finite. */
  derive(inputs: ArrayLike<number>, gradient: Float64Array, hessian?: Float64Array, columns?: Columns): number {
    const program = (this.programs[hessian ? 2 : 1] ??= compile([
      this.x,
      ...this.gradient,
      ...((hessian && this.calculus?.hessian(this.x)) ?? []),
    ]));
    return unpack(program.run(inputs, columns), gradient, hessian);
  }

  private get gradient(): Expr[] {
    return (this.slopes ??= (this.calculus = new Calculus(this.parameters)).gradient(this.x));
  }
}

// Differentiation in two layers. Within one step, an expression has partial derivatives by its leaves: the parameters,
// and whatever is carried or marked. Across steps, each carried leaf has a tangent, which is carried in its turn.
import {
  add,
  call,
  type Expr,
  ifBelow,
  isBelow,
  minus,
  multiply,
  negative,
  ONE,
  Op,
  reciprocal,
  type Special,
  times,
  ZERO,
} from "./expression";
import { convolved, pivot, recurrenceOf, runsBackward, state, total } from "./sequences";

export type Partials = ReadonlyMap<Expr, Expr>;

const NONE: Partials = new Map();

/** Each level of differencing takes a longer step, since it divides the rounding errors of the one before. */
function differenced(special: Special, k: number, step: number): Special {
  const value = (...at: number[]): number => {
    const h = step * Math.max(1, Math.abs(at[k]));
    const moved = (by: number): number => special.value(...at.map((x, i) => (i === k ? x + by : x)));
    const [above, below] = [moved(h), moved(-h)];
    if (Number.isFinite(above - below)) return (above - below) / (2 * h);
    const slope = Number.isFinite(above) ? (above - moved(0)) / h : (moved(0) - below) / h;
    return Number.isFinite(slope) ? slope : 0;
  };
  const slope: Special = { value, slopes: [] };
  steps.set(slope, 8 * step);
  return slope;
}

const steps = new WeakMap<Special, number>();

/** The derivative of an operation by its k-th operand. */
function slopeOf(node: Expr, k: number): Expr {
  const x = node.operands[0];
  switch (node.op) {
    case Op.Add:
      return ONE;
    case Op.Multiply:
      return node.operands[1 - k];
    case Op.Reciprocal:
      return negative(multiply(node, node));
    case Op.Sqrt:
      return times(0.5, reciprocal(node));
    case Op.Abs:
      return minus(isBelow(0, x), isBelow(x, 0));
    case Op.Log:
      return reciprocal(x);
    case Op.Exp:
      return node;
    case Op.Call: {
      const special = node.detail as Special;
      return call((special.slopes[k] ??= differenced(special, k, steps.get(special) ?? 2 ** -19)), ...node.operands);
    }
    default:
      throw new TypeError(`${Op[node.op]} has no derivative.`);
  }
}

/** Derivatives by a list of inputs. What it has derived is kept, so that all the programs made from it share the work. */
export class Calculus {
  private readonly local = new Map<Expr, Partials>();
  private readonly reached = new Map<Expr, ReadonlySet<Expr>>();
  private readonly tangents = new Map<Expr, Map<Expr, Expr>>();
  private readonly isParameter: ReadonlySet<Expr>;

  constructor(readonly parameters: readonly Expr[]) {
    this.isParameter = new Set(parameters);
  }

  /** The derivatives of x that are not 0, by each leaf with the others held still. */
  partials(x: Expr): Partials {
    let partials = this.local.get(x);
    if (!partials) this.local.set(x, (partials = this.derive(x)));
    return partials;
  }

  /** The whole derivative of x by a parameter. `tangentOf` may stand in for that of a leaf. */
  derivative(x: Expr, parameter: Expr, tangentOf = (leaf: Expr) => this.tangent(leaf, parameter)): Expr {
    let whole = ZERO;
    this.partials(x).forEach((partial, leaf) => {
      if (leaf === parameter) whole = add(whole, partial);
      else if (leaf.op !== Op.Input) whole = add(whole, multiply(partial, tangentOf(leaf)));
    });
    return whole;
  }

  gradient(x: Expr): Expr[] {
    return this.parameters.map((parameter) => this.derivative(x, parameter));
  }

  /** The Hessian's lower triangle, by rows. */
  hessian(x: Expr): Expr[] {
    return this.gradient(x).flatMap((slope, i) =>
      this.parameters.slice(0, i + 1).map((by) => this.derivative(slope, by)),
    );
  }

  /** The leaves that x depends on, at this step or through earlier ones. */
  leavesOf(x: Expr): ReadonlySet<Expr> {
    let leaves = this.reached.get(x);
    if (leaves) return leaves;
    const found = new Set(this.partials(x).keys());
    const reach = (source: Expr) => this.partials(source).forEach((_, leaf) => found.add(leaf));
    for (const leaf of found) {
      if (leaf.op !== Op.State) leaf.operands.forEach(reach);
      else [recurrenceOf(leaf).first, recurrenceOf(leaf).next].forEach(reach);
    }
    this.reached.set(x, (leaves = found));
    return leaves;
  }

  /** The derivative of a leaf that is not a parameter. */
  tangent(leaf: Expr, parameter: Expr): Expr {
    let known = this.tangents.get(leaf);
    if (!known) this.tangents.set(leaf, (known = new Map()));
    let tangent = known.get(parameter);
    if (!tangent) known.set(parameter, (tangent = this.carry(leaf, parameter)));
    return tangent;
  }

  private carry(leaf: Expr, parameter: Expr): Expr {
    const slope = (x: Expr): Expr => this.derivative(x, parameter);
    if (leaf.op === Op.Pivot) return pivot(slope(leaf.operands[0]));
    if (leaf.op === Op.Convolved) {
      const [lags, weights, x] = leaf.operands;
      return add(convolved(lags, slope(weights), x), convolved(lags, weights, slope(x)));
    }
    const recurrence = recurrenceOf(leaf);
    if (recurrence.isBackward || !this.leavesOf(leaf).has(parameter)) return ZERO;
    return state([leaf, parameter], () => [slope(recurrence.first), slope(recurrence.next)], recurrence.order + 1);
  }

  private derive(x: Expr): Partials {
    const { op, operands } = x;
    if (op === Op.Constant || op === Op.Column || (op === Op.Input && !this.isParameter.has(x))) return NONE;
    const partials = new Map<Expr, Expr>();
    const put = (leaf: Expr, partial: Expr) => (partial === ZERO ? partials.delete(leaf) : partials.set(leaf, partial));
    if (op === Op.Input || op === Op.State || op === Op.Pivot || op === Op.Convolved) {
      put(x, ONE);
    } else if (op === Op.Total) {
      for (const by of this.parameters) put(by, total(operands[0], this.derivative(operands[1], by), runsBackward(x)));
    } else if (op === Op.Choose) {
      const [then, otherwise] = [this.partials(operands[2]), this.partials(operands[3])];
      for (const leaf of [...then.keys(), ...otherwise.keys()]) {
        put(leaf, ifBelow(operands[0], operands[1], then.get(leaf) ?? ZERO, otherwise.get(leaf) ?? ZERO));
      }
    } else {
      for (let k = 0; k < operands.length; k++) {
        const inner = this.partials(operands[k]);
        if (inner.size === 0) continue;
        const slope = slopeOf(x, k);
        inner.forEach((partial, leaf) => put(leaf, add(partials.get(leaf) ?? ZERO, multiply(slope, partial))));
      }
    }
    return partials;
  }
}

// The standard errors of a, b and nu: the sandwich of step two's daily scores, with the margins and S taken as known.
import { cholesky, choleskySolve, dot, multiply } from "../numerics/linear";
import { PARAMETERS } from "./pass";
import type { Plan } from "./plan";
import { type Name, STATIONARY } from "./region";
import type { Surface } from "./surface";

export interface Precision {
  readonly standardErrors: Partial<Record<Name, number>>;
  readonly activeConstraints: readonly string[];
  /** Parameters that are free to move, but where the likelihood is flat or not at a maximum. */
  readonly undetermined: readonly Name[];
}

const ON = 1e-10;
/** As a share of the distance over which one day's score changes by its own size. */
const STEP = 1e-6;

/** The constraints that hold at x, and the directions that they leave free. */
function activeAt({ region }: Surface, x: Float64Array) {
  const { free, ranges, constraints } = region;
  const dynamics = region.dynamicsAt(x);
  const names: string[] = [];
  const moving = free.filter((i) => {
    const name = PARAMETERS[i];
    if (name === "b" && dynamics.a === 0) return false;
    const side = ranges[i].findIndex((end) => Math.abs(end - (dynamics[name] ?? NaN)) <= ON);
    if (side >= 0) names.push(`${name} ${"≥≤"[side]} ${ranges[i][side]}`);
    return side < 0;
  });
  const direction = (...weights: number[]) => Float64Array.from(free, (i) => weights[i]);
  const axes = [direction(1, 0, 0), direction(0, 1, 0), direction(0, 0, 1)];
  if (dynamics.a === 0 || !constraints.some(({ value }) => value(x) >= -ON)) {
    return { names, directions: moving.map((i) => axes[i]) };
  }
  const along = moving.includes(0) && moving.includes(1) ? [direction(1, -1, 0)] : [];
  return { names: [...names, STATIONARY], directions: moving.includes(2) ? [...along, axes[2]] : along };
}

/** The Hessian times a direction: exact where the likelihood offers it, and otherwise from its analytic gradient. */
function* bendAlong(surface: Surface, x: Float64Array, direction: Float64Array): Plan<Float64Array> {
  const { hessian, outer } = yield* surface.read(x);
  if (hessian) return multiply(hessian, direction);
  const step = STEP * Math.min(1, 1 / Math.sqrt(dot(direction, multiply(outer, direction))));
  const moved = (by: number) => x.map((entry, j) => entry + by * direction[j]);
  const [above, below] = [yield* surface.read(moved(step)), yield* surface.read(moved(-step))];
  return above.gradient.map((slope, j) => (slope - below.gradient[j]) / (2 * step));
}

export function* precisionAt(surface: Surface, x: Float64Array): Plan<Precision> {
  const { region, likelihood } = surface;
  const { names, directions } = activeAt(surface, x);
  const { outer } = yield* surface.read(x);
  const restrict = (images: Float64Array[]) =>
    Float64Array.from(directions.flatMap((direction) => images.map((image) => dot(direction, image))));
  const meat = restrict(directions.map((direction) => multiply(outer, direction)));
  const bends: Float64Array[] = [];
  for (const direction of directions) bends.push(yield* bendAlong(surface, x, direction));
  const factor = cholesky(restrict(bends), directions.length);

  const standardErrors: Precision["standardErrors"] = {};
  const undetermined: Name[] = [];
  region.slopesAt(x).forEach((slope, j) => {
    const name = PARAMETERS[region.free[j]];
    const part = Float64Array.from(directions, (direction) => slope * direction[j]);
    if (part.every((entry) => entry === 0)) return;
    const solved = factor && choleskySolve(factor, part);
    if (solved) standardErrors[name] = Math.sqrt(dot(solved, multiply(meat, solved)) / likelihood.days);
    else undetermined.push(name);
  });
  return { standardErrors, activeConstraints: names, undetermined };
}

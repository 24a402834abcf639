import { DEFAULT_SEED, randomStream } from "../numerics/random";
import { isFeasible, repair } from "../optimizers/feasibility";
import type { Constraint } from "../optimizers/problem";
import { Refusal } from "../refusal";
import { boundName } from "./bounds";
import type { Estimation } from "./estimation";
import { guessesOf } from "./guesses";
import { cufgsDraw } from "./samplers";

const DRAWS = 8;

/** A point that meets the given constraints, if the repair of a guess or of a few draws finds one. */
export function feasiblePoint(estimation: Estimation, constraints: readonly Constraint[]): Float64Array | undefined {
  const { space, structure } = estimation;
  const domain = { lower: space.lower, upper: space.upper, constraints };
  const guess = space.toPoint(guessesOf(structure).usual[0]);
  if (guess.length === 0) return isFeasible(domain, guess) ? guess : undefined;
  let point = repair(domain, guess);
  for (let draw = 0; !point && draw < DRAWS; draw++) {
    point = repair(domain, cufgsDraw(estimation, randomStream(DEFAULT_SEED, `feasible ${draw}`)));
  }
  return point;
}

const listed = (items: readonly string[]): string =>
  items.length > 1 ? `${items.slice(0, -1).join(", ")} and ${items[items.length - 1]}` : items[0];

/** Refuses bounds that leave nothing feasible, naming the fewest constraints that cannot hold with them. */
export function refuseConflicts(estimation: Estimation): void {
  const { space, request } = estimation;
  if (feasiblePoint(estimation, space.constraints)) return;
  let conflict = space.constraints;
  for (const constraint of space.constraints) {
    const others = conflict.filter((other) => other !== constraint);
    if (!feasiblePoint(estimation, others)) conflict = others;
  }
  const names = [...new Set(conflict.map(({ name }) => name))];
  const words = new Set(names.flatMap((name) => name.match(/[a-z]+\d*/g) ?? []));
  const all = Object.entries(request.bounds);
  const involved = all.filter(([name]) => words.has(name) || (words.has("omega") && name.startsWith("variance.")));
  const bounds = (involved.length ? involved : all).flatMap(([name, { lower, upper }]) => {
    if (lower !== undefined && lower === upper) return [`${name} = ${lower}`];
    const ends = [["lower", lower] as const, ["upper", upper] as const];
    return ends.flatMap(([side, end]) => (end === undefined ? [] : [boundName(name, side, end)]));
  });
  throw new Refusal(
    `The bounds leave nothing feasible: ${listed(names)} cannot hold with ${listed(bounds)}. Widen or remove a bound.`,
  );
}

// A portfolio's work is made of many jobs. A plan says which, and whoever follows it says where they run: on the
// workers for a formula, or straight through for the library.
import type { filterSeries } from "../analysis/filter";
import type { estimate } from "../estimation/estimate";
import type { Task } from "../task";
import type * as own from "./jobs";

export type PortfolioJobs = typeof own & { estimate: typeof estimate; filterSeries: typeof filterSeries };

type Name = keyof PortfolioJobs;
type ResultOf<Job extends Name> = ReturnType<PortfolioJobs[Job]> extends Task<infer Result, unknown> ? Result : never;

/** Calls of one job that do not depend on each other. */
export interface Order {
  readonly job: Name;
  readonly calls: readonly (readonly unknown[])[];
  /** About how many returns a call holds while it runs. */
  readonly size: number;
  /** The asset that each call is about, if it is about one. A refusal must name it. */
  readonly assets?: readonly string[];
}

/** It is resumed with the results of each order, in the order of the calls. */
export type Plan<Result> = Generator<Order, Result, unknown[]>;

export function* each<Job extends Name>(
  job: Job,
  calls: readonly Parameters<PortfolioJobs[Job]>[],
  size: number,
  assets?: readonly string[],
): Plan<ResultOf<Job>[]> {
  return (yield { job, calls, size, assets }) as ResultOf<Job>[];
}

export function* once<Job extends Name>(job: Job, ...args: Parameters<PortfolioJobs[Job]>): Plan<ResultOf<Job>> {
  return (yield* each(job, [args], 1))[0];
}

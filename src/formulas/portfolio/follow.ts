// A portfolio's plan, carried out by the engine.
import type { JobArguments } from "../../core/jobs";
import type { Order, Plan } from "../../core/portfolio/plan";
import type { CallContext } from "../definition";
import { inLanes } from "../lanes";
import { blamedInCells } from "./assets";

/** Passes in a usual search: on a sample or few assets, and then on all the pairs of many. */
const PASSES = { first: 40, last: 4 };

/** The jobs that are long enough to count as steps, and about how many steps there will be from the first of them on. */
const STEPS: Partial<Record<Order["job"], (calls: number) => number>> = {
  estimate: (assets) => assets + PASSES.first + PASSES.last * Math.ceil(assets ** 2 / 1000),
  fullPass: (runs) => runs,
  pairwisePass: (blocks) => blocks,
  simulateBook: (batches) => batches,
};

/** Fits go through the cache, and each order's calls are shared among the workers. */
export async function follow<Result>(plan: Plan<Result>, { engine, signal, onStep }: CallContext): Promise<Result> {
  let [done, planned] = [0, 0];
  for (let step = plan.next(); ;) {
    if (step.done) return step.value;
    const { job, calls, size, assets } = step.value;
    planned ||= STEPS[job]?.(calls.length) ?? 0;
    const run = (args: unknown): Promise<unknown> =>
      job === "estimate"
        ? engine.fit(...(args as JobArguments<"estimate">), { signal })
        : engine.run(job, args as JobArguments<typeof job>, { signal });
    const results = await inLanes(
      [...calls.keys()],
      size,
      (k) => run(calls[k]).catch((error: unknown) => Promise.reject(assets ? blamedInCells(assets[k], error) : error)),
      STEPS[job] && (() => onStep?.(++done, Math.max(planned, done + 1))),
    );
    step = plan.next(results);
  }
}

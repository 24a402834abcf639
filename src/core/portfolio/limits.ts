import { Refusal } from "../refusal";

export const MOST_ASSETS = 200;
export const MOST_CELLS = 5_000_000;

/** Up to this many assets, `likelihood=auto` is the full one, and a simulation has as many paths as one series' has. */
export const FEW_ASSETS = 10;
export const PATHS_FOR_MANY = 10_000;

/** Assets cubed times days, for a search of the full likelihood. At the limit it takes some minutes. */
const MOST_FULL_WORK = 2e10;
/** Multiplications in a simulation. At the limit it too takes some minutes. */
const MOST_SIMULATED_WORK = 3e11;

export function checkFullSearch(assets: number, days: number): void {
  if (assets ** 3 * days <= MOST_FULL_WORK) return;
  throw new Refusal(`likelihood=full would take too long for ${assets} assets over ${days} returns. Use pairwise.`);
}

export function checkSimulation(paths: number, horizon: number, workPerStep: number): void {
  if (paths * horizon * workPerStep <= MOST_SIMULATED_WORK) return;
  throw new Refusal(
    `${paths} paths of ${horizon} steps would take too long for so many assets. Lower the horizon, or lower paths.`,
  );
}

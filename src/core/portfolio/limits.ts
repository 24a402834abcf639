import { meanAndVariance } from "../numerics/moments";
import { Refusal } from "../refusal";

export const MOST_ASSETS = 200;
const MOST_CELLS = 5_000_000;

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

const count = (value: number): string => value.toLocaleString("en");

export function checkCells(cells: number): void {
  if (cells <= MOST_CELLS) return;
  throw new Refusal(
    `The data has ${count(cells)} cells, and a portfolio's limit is ${count(MOST_CELLS)}. Use fewer rows or fewer assets.`,
  );
}

/** `cause` may say why there are so few. */
export function checkReturns(returns: number, assets: number, cause = ""): void {
  if (returns > assets) return;
  throw new Refusal(
    `There are ${count(returns)} returns for ${assets} assets, and there must be more returns than assets.` +
      `${cause} Use more rows or fewer assets.`,
  );
}

/** Prices that grow at a fixed rate give returns that differ only by rounding. */
export function checkVaries(returns: Float64Array): void {
  const { mean, variance } = meanAndVariance(returns);
  if (variance > (1e-9 * mean) ** 2) return;
  throw new Refusal("The returns are constant, so they have no risk. Leave this asset out.");
}

const RETURNS_PER_ASSET = 10;

/** A warning, or none. */
export function shortOfReturns(returns: number, assets: number): string[] {
  if (returns >= RETURNS_PER_ASSET * assets) return [];
  return [
    `There are only ${count(returns)} returns for ${assets} assets; ` +
      `with under ${RETURNS_PER_ASSET} for each, the correlations are unreliable.`,
  ];
}

// Several assets' returns and their fit, as a program passes them, and a portfolio's plan run on the calling thread.
import { filterSeries } from "../analysis/filter";
import { estimate } from "../estimation/estimate";
import { type Dynamics, firstExplained } from "../portfolio/correlation";
import * as own from "../portfolio/jobs";
import { checkCells, checkReturns, checkVaries, MOST_ASSETS } from "../portfolio/limits";
import type { Plan, PortfolioJobs } from "../portfolio/plan";
import { filterMargins, type Portfolio } from "../portfolio/portfolio";
import { checkDynamics } from "../portfolio/region";
import { indexOf, submatrix, symmetric } from "../portfolio/triangle";
import { about, Refusal } from "../refusal";
import { finish, type Task } from "../task";
import type { Fit } from "./fit";
import { readReturns, readReturnsAndFit } from "./input";

export type ByAsset<Value> = Readonly<Record<string, Value>>;
export type Assets = ByAsset<ArrayLike<number>>;
export type Matrix = ByAsset<ByAsset<number>>;

const JOBS: PortfolioJobs = { ...own, estimate, filterSeries };

export function straightThrough<Result>(plan: Plan<Result>): Result {
  for (let step = plan.next(); ;) {
    if (step.done) return step.value;
    const { job, calls, assets } = step.value;
    const run = (k: number) =>
      finish((JOBS[job] as (...args: readonly unknown[]) => Task<unknown, unknown>)(...calls[k]));
    step = plan.next(calls.map((_, k) => (assets ? about(assets[k], () => run(k)) : run(k))));
  }
}

export function positionOf(name: string, names: readonly string[]): number {
  if (names.includes(name)) return names.indexOf(name);
  throw new Refusal(`The returns have no asset named "${name}". Check its spelling and its letter case.`);
}

export const matrixOf = (names: readonly string[], packed: Float64Array): Matrix =>
  Object.fromEntries(
    names.map((row, i) => [row, Object.fromEntries(names.map((name, j) => [name, packed[indexOf(i, j)]]))]),
  );

export function readAssets(returns: Assets): { names: string[]; columns: Float64Array[] } {
  const names = typeof returns === "object" && !Array.isArray(returns) ? Object.keys(returns ?? {}) : [];
  if (names.length < 2 || names.length > MOST_ASSETS) {
    throw new Refusal(`The returns must be an object with an array for each of 2 to ${MOST_ASSETS} assets.`);
  }
  const length = returns[names[0]]?.length;
  checkCells(names.length * (length ?? 0));
  const other = names.find((name) => returns[name]?.length !== length);
  if (other !== undefined) {
    throw new Refusal(
      `${other} and ${names[0]} have different numbers of returns. Keep the days that all assets have.`,
    );
  }
  const columns = names.map((name) => about(name, () => readReturns(returns[name])));
  checkReturns(length, names.length);
  names.forEach((name, i) => about(name, () => checkVaries(columns[i])));
  return { names, columns };
}

interface Saved {
  readonly parameters: Dynamics;
  readonly margins: ByAsset<Fit>;
  readonly longRunCorrelations: Matrix;
}

/** A fit matched to the returns by name. `resolve` runs the models of some of the assets over them. */
export function readPortfolio(returns: Assets, fit: Saved) {
  const { names, columns } = readAssets(returns);
  if (!fit?.margins || !fit.parameters || !fit.longRunCorrelations) {
    throw new Refusal("The fit must be an object that fitPortfolio() returned.");
  }
  const { parameters: dynamics, margins: fits, longRunCorrelations: rho } = fit;
  for (const name of Object.keys(fits)) positionOf(name, names);
  const lacking = names.find((name) => !Object.hasOwn(fits, name));
  if (lacking !== undefined)
    throw new Refusal(`The fit has no margin for ${lacking}. Estimate again, or leave it out.`);
  checkDynamics(dynamics);
  const entry = (i: number, j: number) => rho[names[i]]?.[names[j]];
  const target = symmetric(names.length, (i, j) => (i === j ? 1 : entry(i, j) === entry(j, i) ? entry(i, j) : NaN));
  const broken = firstExplained(target, names.length);
  if (broken >= 0) {
    throw new Refusal(
      `longRunCorrelations must be complete, symmetric and positive definite. Check those of ${names[broken]}.`,
    );
  }

  function resolve(assets: readonly number[]): Portfolio {
    const some = assets.map((i) => names[i]);
    const margins = assets.map((i) => {
      const [numbers, model] = about(names[i], () => readReturnsAndFit(columns[i], fits[names[i]]));
      return { returns: numbers, model };
    });
    const { shocks } = straightThrough(filterMargins(some, margins, submatrix(target, assets)));
    return { names: some, margins, shocks, dynamics };
  }
  return { names, resolve };
}

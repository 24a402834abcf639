import { filterSeries, logLikelihoodAt } from "./analysis/filter";
import { conclude, estimate } from "./estimation/estimate";
import { outline } from "./estimation/outline";
import type { SearchProgress } from "./estimation/result";
import { runStarts } from "./estimation/search";
import { loaded } from "./loading";
import type { Task } from "./task";

/** The work that can be sent to another thread: tasks that take and return plain data. */
export const jobs = {
  estimate,
  runStarts,
  conclude,
  outline,
  filterSeries,
  logLikelihoodAt,
};

const analysis = () => import(/* webpackChunkName: "analysis" */ "./analysis/jobs");
const portfolio = () => import(/* webpackChunkName: "portfolio" */ "./portfolio/jobs");

/** Jobs whose code a thread fetches when it first runs one: `name: async () => (await import("./file")).name`. */
export const lazyJobs = {
  forecast: async () => (await analysis()).forecast,
  risk: async () => (await analysis()).risk,
  simulate: async () => (await analysis()).simulate,
  backtestBlock: async () => (await analysis()).backtestBlock,
  residualTests: async () => (await analysis()).residualTests,
  quantilePairs: async () => (await analysis()).quantilePairs,
  correlogram: async () => (await analysis()).correlogram,
  newsImpact: async () => (await analysis()).newsImpact,
  compareKurtosis: async () => (await analysis()).compareKurtosis,
  priceOptions: async () => (await import(/* webpackChunkName: "pricing" */ "./pricing/price")).priceOptions,
  calibrate: async () => (await import(/* webpackChunkName: "pricing" */ "./pricing/calibrate")).calibrate,
  standardise: async () => (await portfolio()).standardise,
  targetOf: async () => (await portfolio()).targetOf,
  redundancy: async () => (await portfolio()).redundancy,
  fullPass: async () => (await portfolio()).fullPass,
  pairwisePass: async () => (await portfolio()).pairwisePass,
  correlationHistory: async () => (await portfolio()).correlationHistory,
  marginOutlook: async () => (await portfolio()).marginOutlook,
  forecastCovariance: async () => (await portfolio()).forecastCovariance,
  simulateBook: async () => (await portfolio()).simulateBook,
};

type Fetched<Loaders> = { [Name in keyof Loaders]: Loaders[Name] extends () => Promise<infer Job> ? Job : never };
type Jobs = typeof jobs & Fetched<typeof lazyJobs>;

export type JobName = keyof Jobs;
export type JobArguments<Name extends JobName> = Parameters<Jobs[Name]>;
export type JobResult<Name extends JobName> =
  ReturnType<Jobs[Name]> extends Task<infer Result, unknown> ? Result : never;

export type AnyJob = (...args: readonly unknown[]) => Task<unknown, SearchProgress>;

/** The job itself if it is at hand, so that only a lazy one costs a turn of the event loop. */
export function jobNamed(name: JobName): AnyJob | Promise<AnyJob> {
  const fetch = (lazyJobs as Partial<Record<JobName, () => Promise<unknown>>>)[name];
  return fetch ? (loaded(fetch()) as Promise<AnyJob>) : (jobs[name as keyof typeof jobs] as AnyJob);
}

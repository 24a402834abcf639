// A search begins with those of the models that it nests, so the fits of one series have much of their work in common.
import { keyOf } from "../likelihood/structure";
import type { Task } from "../task";
import type { FitRequest } from "./request";
import type { SearchProgress } from "./result";
import type { Standardized } from "./standardize";

/** Searches outlive their fit for this many series, if those are this short. */
const KEPT = { series: 4, returns: 20_000, searches: 200 };

type Search<Result> = Task<Result, SearchProgress>;

/** A search that any of its users may take further, so none waits for another, or suffers if another is cancelled. */
class Joint<Result> {
  private readonly reports: SearchProgress[] = [];

  /** Its ending replaces the search, which would keep its model's programs alive. */
  constructor(private state: Search<Result> | (() => Result)) {}

  *join(): Search<Result> {
    for (let told = 0; ;) {
      while (told < this.reports.length) yield this.reports[told++];
      if (typeof this.state === "function") return this.state();
      if (!this.advance(this.state)) yield;
    }
  }

  /** Whether the step gave anything new. */
  private advance(search: Search<Result>): boolean {
    try {
      const { done, value } = search.next();
      if (done) this.state = () => value;
      else if (value) this.reports.push(value);
      return Boolean(done || value);
    } catch (error) {
      this.state = () => {
        throw error;
      };
      return true;
    }
  }
}

function requestKey({ specification, bounds, start, seed, iterations, tolerance }: FitRequest): string {
  const { init, burn, truncation } = specification;
  return keyOf(specification) + JSON.stringify([init, burn, truncation, bounds, start, seed, iterations, tolerance]);
}

/** The default searches on one series. Each depends on its request alone, so sharing them changes no result. */
export class Searches<Result> {
  private readonly all = new Map<string, Joint<Result>>();

  constructor(private readonly data: Standardized) {}

  join(request: FitRequest, begin: () => Search<Result>): Search<Result> {
    const key = requestKey(request);
    let joint = this.all.get(key);
    if (!joint) this.all.set(key, (joint = new Joint(begin())));
    return joint.join();
  }

  serves({ centre, scale, returns }: Standardized): boolean {
    const own = this.data;
    if (own.centre !== centre || own.scale !== scale || own.returns.length !== returns.length) return false;
    return this.all.size < KEPT.searches && own.returns.every((value, t) => value === returns[t]);
  }
}

/** Gives the searches on a series: those of a recent fit, if it had the same returns. */
export function recentSearches<Result>(): (data: Standardized) => Searches<Result> {
  const recent: Searches<Result>[] = [];
  return (data) => {
    if (data.regressors.size > 0 || data.returns.length > KEPT.returns) return new Searches(data);
    const known = recent.find((searches) => searches.serves(data));
    if (!known && recent.unshift(new Searches(data)) > KEPT.series) recent.pop();
    return known ?? recent[0];
  };
}

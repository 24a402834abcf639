// Some assets' models, run over their returns.
import { Refusal } from "../refusal";
import { type Dynamics, firstExplained, ownOrder, type Shocks, shocksOf } from "./correlation";
import type { Margin } from "./margin";
import { each, once, type Plan } from "./plan";
import { total } from "./risk";

export interface Portfolio {
  readonly names: readonly string[];
  readonly margins: readonly Margin[];
  readonly shocks: Shocks;
  readonly dynamics: Dynamics;
}

/** A few assets' correlations do not depend on the others' shocks. */
export const partOf = ({ names, margins, shocks, dynamics }: Portfolio, assets: readonly number[]): Portfolio => ({
  names: assets.map((i) => names[i]),
  margins: assets.map((i) => margins[i]),
  shocks: shocksOf(shocks, assets),
  dynamics,
});

/** Refuses returns that earlier ones explain. */
export function* checkIndependent(names: readonly string[], returns: readonly Float64Array[]): Plan<void> {
  const found = yield* once("redundancy", returns);
  if (!found) return;
  const { asset, twin } = found;
  const cause = twin === undefined ? "are a mix of those of the assets before it" : `repeat those of ${names[twin]}`;
  throw new Refusal(`The returns of ${names[asset]} ${cause}, so the correlations are singular. Leave it out.`);
}

/** The margins' shocks, with S from `target` or else from the shocks themselves, and Σ ln h over assets and days. */
export function* filterMargins(
  names: readonly string[],
  margins: readonly Margin[],
  target?: Float64Array,
): Plan<{ shocks: Shocks; logVariance: number }> {
  const calls = margins.map((margin): [Margin] => [margin]);
  const parts = yield* each("standardise", calls, margins[0].returns.length, names);
  const columns = parts.map(({ column }) => column);
  const { burn } = margins[0].model.specification;
  const shocks = { columns, burn, target: target ?? (yield* once("targetOf", columns, burn)) };
  const explained = target ? -1 : firstExplained(shocks.target, columns.length);
  if (explained >= 0) {
    throw new Refusal(
      `The standardised residuals of ${names[explained]} follow from those of the assets before it, ` +
        "so the correlations are singular. Leave it out, or use more returns.",
    );
  }
  return { shocks, logVariance: total(ownOrder(columns).map((i) => parts[i].logVariance)) };
}

export const HISTORIES = ["correlation", "covariance", "beta"] as const;

/** R₁₂, H₁₂ or H₁₂/H₂₂ on each day, of two assets, or of one with itself. */
export function* historyOf(pair: Portfolio, output: (typeof HISTORIES)[number]): Plan<Float64Array> {
  const { names, margins, shocks, dynamics } = pair;
  const history =
    names.length === 1 ? shocks.columns[0].map(() => 1) : yield* once("correlationHistory", shocks, dynamics);
  if (output === "correlation") return history;
  const [own, others = own] = yield* each(
    "filterSeries",
    margins.map(({ returns, model }) => [returns, model, "variances"]),
    history.length,
    names,
  );
  const power = output === "beta" ? -1 : 1;
  return history.map((correlation, t) => correlation * Math.sqrt(own[t]) * Math.sqrt(others[t]) ** power);
}

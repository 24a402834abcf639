// Danielsson's exercise: why packages disagree about one series. Here only the start of the recursion differs.

import { fit, type FitOptions } from "../src/core";
import { processOf } from "../src/core/likelihood/process";
import { meanAndVariance } from "../src/core/numerics/moments";
import { fixed, significant, table } from "./report/page";
import { type Panel, plot, spanning } from "./report/plot";
import { sp500 } from "./series";
import type { Study } from "./study";

const DAYS_PLOTTED = 60;

const annualised = (variance: number): number => 100 * Math.sqrt(252 * variance);

/** As he does, the returns are demeaned and then fitted with a zero mean. */
function fitUnderEachRule(raw: Float64Array) {
  const { mean, variance } = meanAndVariance(raw);
  const returns = raw.map((value) => value - mean);
  const rules: Record<string, FitOptions> = {
    sample: { init: "sample" },
    unconditional: { init: "unconditional" },
    backcast: { init: "backcast" },
    "variance, burn=1": { init: variance, burn: 1 },
  };
  return Object.entries(rules).map(([rule, options]) => {
    const result = fit(returns, { ...options, mean: "zero" });
    return { rule, result, ...processOf(result).filter(returns) };
  });
}

type Fits = ReturnType<typeof fitUnderEachRule>;

const rows = (fits: Fits): string[][] =>
  fits.map(({ rule, result: { parameters, logLikelihood }, variances, next }) => [
    fixed(variances.length),
    rule,
    significant(parameters.omega, 4),
    fixed(parameters.alpha1, 4),
    fixed(parameters.beta1, 4),
    fixed(logLikelihood, 2),
    ...[variances[0], next.variance].map((variance) => `${fixed(annualised(variance), 2)}%`),
  ]);

function panel(fits: Fits): Panel {
  const paths = fits.map(({ variances }) => Array.from(variances.slice(0, DAYS_PLOTTED), annualised));
  return {
    title: `The last ${fixed(fits[0].variances.length)} returns`,
    x: { title: "Days from the first of them", ticks: spanning([0, DAYS_PLOTTED - 1], 10) },
    y: { title: "Annualised volatility, %", ticks: spanning(paths.flat(), 2) },
    series: paths.map((path) => path.map((volatility, day) => [day, volatility])),
  };
}

export function* danielsson(lengths: readonly number[] = [250, 5000]): Study {
  const returns = sp500();
  const windows: Fits[] = [];
  for (const length of lengths) yield windows.push(fitUnderEachRule(returns.slice(-length))) / lengths.length;
  const headings = ["Returns", "`init`", "omega", "alpha1", "beta1", "Log-likelihood", "First day", "Next day"];
  const legend = windows[0].map(({ rule }) => rule);
  return {
    blocks: { danielsson: table(headings, windows.flatMap(rows), 2) },
    plots: { "study-danielsson.svg": plot({ legend, marks: "lines", panels: windows.map(panel) }) },
  };
}

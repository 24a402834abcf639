import { type Term, minus, over, square, sum, times } from "../algebra";
import { defineModel, LEVERAGE, PREMIUM, required, type State, type Trait } from "../modelling";

/** How far inside its strict inequalities an estimate is kept. */
export const MARGIN = 1e-8;

const loading = (upper: number): Trait => ({
  domain: { above: 0 },
  slack: MARGIN,
  bounds: [0, 5],
  typical: [0, upper],
  power: 2,
  size: 1 / 16,
});

/**
 * Dziubinski's (2012) simplified component GARCH, with r = rf + lambda·v + e and e = √v·w:
 *
 *     x' = nx + px·x + ix·(w² − 1)
 *     v' = x' + pv·(v − x) + iv·(w² − 1 − 2·gv·e)
 */
export const scgarch = defineModel({
  name: "scgarch",
  label: "SCGARCH",
  description:
    "Dziubinski's component model: a slow and a fast part of the variance, with leverage and a risk premium.",
  aliases: ["simplified component garch"],
  gaussianOnly: true,
  intercept: "rf",
  fault: ({ kurtosis, stationary }) =>
    (kurtosis === "finite" || !stationary) &&
    `${stationary ? "kurtosis=finite" : "stationary=no"} does not apply to SCGARCH, whose constraints are fixed. Remove that option.`,
  parameters: () => ({
    lambda: PREMIUM,
    nx: loading(0.2),
    iv: loading(0.05),
    ix: loading(0.05),
    pv: { domain: { above: 0, below: 1 }, slack: MARGIN, typical: [0, 1] },
    px: { domain: { above: 0, below: 1 }, typical: [0.5, 1] },
    gv: LEVERAGE,
  }),
  dynamics({ lambda, nx, iv, ix, pv, px, gv }, { past }) {
    function step({ level: v, longRun: x }: State, surprise: Term, shock: Term): State {
      const longRun = sum(nx, times(px, x), times(ix, surprise));
      const tilted = minus(surprise, times(2, gv, shock));
      return { level: sum(longRun, times(pv, minus(v, x)), times(iv, tilted)), longRun };
    }
    return {
      first: { level: past.fixedVariance, longRun: past.fixedVariance },
      next: (state, { shock, z }) => step(state, minus(square(z), 1), shock),
      expected: (state) => step(state, 0, 0),
      premium: lambda,
      persistence: px,
      longRunVariance: over(nx, minus(1, px)),
      conditions: [
        required("nx > iv + ix", sum(iv, ix), nx, MARGIN),
        required("px > pv", pv, px, MARGIN),
        required("pv > iv·gv²", times(iv, square(gv)), pv, MARGIN),
      ],
    };
  },
});

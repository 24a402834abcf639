import { minus, square, sum, times } from "../algebra";
import { defineModel } from "../modelling";

/** h = (1 − decay)·e² + decay·h */
export const ewma = defineModel({
  name: "ewma",
  label: "EWMA",
  description: "An exponentially weighted average of squared returns. RiskMetrics fixes decay at 0.94.",
  defaultMean: "zero",
  isIntegrated: true,
  parameters: () => ({ decay: { domain: { above: 0, below: 1 }, typical: [0.6, 1] } }),
  dynamics: ({ decay }, { past }) => ({
    first: { level: past.variance },
    next: ({ level }, { shock }) => ({ level: sum(times(minus(1, decay), square(shock)), times(decay, level)) }),
    expected: (state) => state,
    persistence: 1,
  }),
});

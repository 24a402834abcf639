// What each test of the residuals says about a fit, and what to try next.
import { specify } from "../../core/likelihood/specify";
import { models } from "../../core/models";
import type { Specification } from "../../core/specification";
import type { Table } from "../../formulas/cells";
import { meanText } from "../../formulas/options/names";
import { brief, pPhrase } from "../format";
import { columnOf, noteOf } from "../sheets/calls";
import { attempt } from "./store";

const SIGNIFICANCE = 0.05;

/** The models in which a fall and a rise of one size have the same effect. */
const SYMMETRIC = ["garch", "igarch", "ewma", "cgarch", "figarch"];

const modelOf = ({ model }: Specification) => models.find(({ name }) => name === model);

export function fatterTails(specification: Specification): string {
  if (modelOf(specification)?.gaussianOnly) return "Try a model that allows Student-t errors, such as GJR.";
  if (specification.distribution === "normal") return "Try Student-t or skewed-t errors.";
  if (specification.distribution !== "skewt") return "Try skewed-t errors.";
  return "Try another model, or method=historical in GARCH.RISK.";
}

/** Advice must not lead to a refusal. */
const isAllowed = (specification: Specification) => attempt(() => specify(specification)).refusal === undefined;

function moreLags(specification: Specification): string {
  const { p, q } = specification;
  if (!modelOf(specification)?.hasOrders) return "Try GARCH or GJR with lag orders of 2,1 under Advanced.";
  return isAllowed({ ...specification, p: p + 1 })
    ? `Try lag orders of ${p + 1},${q} under Advanced, or another model.`
    : "Try another model.";
}

function longerMean(specification: Specification): string {
  const ar = specification.ar + 1;
  const longer: Specification = { ...specification, mean: "constant", ar };
  if (isAllowed(longer)) return `Try ${meanText(longer)} as the Mean, under Advanced.`;
  return ar === 1
    ? "Try a model that allows ar(1) as the Mean, such as GJR."
    : "Look for a trend or a season in the data.";
}

interface Reading {
  readonly label: string;
  readonly passed: string;
  failed(specification: Specification): string;
  /** Whether a small p-value is to be expected of this model, and so is no fault. */
  expects?(specification: Specification): boolean;
}

/** By the rows of GARCH.DIAGNOSE. */
const READINGS: Partial<Record<string, Reading>> = {
  "ljung-box": {
    label: "Ljung–Box",
    passed: "Past returns do not predict the residuals, so the mean needs no change.",
    failed: (specification) => `Past returns still predict the residuals. ${longerMean(specification)}`,
  },
  "ljung-box squared": {
    label: "Ljung–Box, squared",
    passed: "No clustering of volatility is left, so the model needs no more lags.",
    failed: (specification) => `Some clustering of volatility is left. ${moreLags(specification)}`,
  },
  "arch-lm": {
    label: "ARCH-LM",
    passed: "Recent shocks say nothing more about the next one's size. Nothing to change.",
    failed: (specification) => `Recent shocks still predict the next one's size. ${moreLags(specification)}`,
  },
  "jarque-bera": {
    label: "Jarque–Bera",
    passed: "The residuals look normal, so normal errors are enough.",
    expects: ({ distribution }) => distribution !== "normal",
    failed: (specification) =>
      specification.distribution === "normal"
        ? `The residuals are not normal, so VaR at high levels may be too low. ${fatterTails(specification)}`
        : "The residuals are not normal, and this fit does not assume that they are. Judge its tails by the QQ plot.",
  },
  "sign bias": {
    label: "Sign bias",
    passed: "Falls and rises move volatility as the model says. Nothing to change.",
    failed: ({ model }) =>
      SYMMETRIC.includes(model)
        ? "Falls and rises move volatility differently, which this model cannot follow. Try GJR or EGARCH."
        : "Falls and rises do not move volatility quite as this model says. Find the best model tries other shapes.",
  },
};

export interface Finding {
  readonly label: string;
  /** Such as its p-value. */
  readonly figure: string;
  readonly isFault: boolean;
  readonly sentence: string;
}

/** `tests` is what GARCH.DIAGNOSE gives. */
export const findingsOf = ([, ...tests]: Table, specification: Specification): Finding[] =>
  tests.flatMap(([name, , , pValue]): Finding[] => {
    const reading = READINGS[name];
    if (!reading) return [];
    const { label } = reading;
    if (typeof pValue !== "number")
      return [{ label, figure: "–", isFault: false, sentence: "These residuals cannot be tested." }];
    const figure = pPhrase(pValue);
    if (pValue >= SIGNIFICANCE) return [{ label, figure, isFault: false, sentence: reading.passed }];
    return [{ label, figure, isFault: !reading.expects?.(specification), sentence: reading.failed(specification) }];
  });

/** The sample's kurtosis is a noisy figure, so only a gap of more than this factor is worth acting on. */
const KURTOSIS_FACTOR = 1.5;

/** `table` is GARCH.DIAGNOSE's `output=kurtosis`, whose note says why there is no implied kurtosis, if there is none. */
export function kurtosisFinding(table: Table, specification: Specification): Finding {
  const [sample, implied] = ["sample", "implied"].map((heading) => columnOf(table, heading)[0]);
  const label = "Kurtosis";
  const shown = (value: number) => (Number.isNaN(value) ? "–" : brief(value));
  const figure = `implied ${shown(implied)}, sample ${shown(sample)}`;
  if (Number.isNaN(implied) || Number.isNaN(sample)) {
    return { label, figure, isFault: false, sentence: `${noteOf(table)} Judge the tails by the QQ plot.`.trim() };
  }
  const [isThinner, isFatter] = [sample > KURTOSIS_FACTOR * implied, implied > KURTOSIS_FACTOR * sample];
  const sentence = isThinner
    ? `The fit implies thinner tails than the returns have. ${fatterTails(specification)}`
    : isFatter
      ? "The fit implies fatter tails than the returns have shown, as is common when persistence is near 1. Judge them by the QQ plot."
      : "The fit implies tails about as fat as the returns have. Nothing to change.";
  return { label, figure, isFault: isThinner, sentence };
}

// The request for one window of a backtest. A dummy that starts late is constant in the early ones.
import type { FitRequest } from "../estimation/request";
import { firstCollinear, isConstant } from "../estimation/standardize";
import { mapColumns } from "../likelihood/regressors";
import { specify } from "../likelihood/specify";

/** The columns whose effects can be told apart: of several that are collinear, the first. */
function distinct(
  names: readonly string[] = [],
  columns: Readonly<Record<string, Float64Array>>,
  hasConstant: boolean,
) {
  const kept = names.filter((name) => !isConstant(columns[name]));
  while (kept.length > 1) {
    const values = kept.map((name) => columns[name]);
    const collinear = firstCollinear(values, hasConstant);
    if (collinear < 0) break;
    kept.splice(collinear, 1);
  }
  return kept;
}

/** The request on rows `from` to `to` of its regressors, without those that say nothing there, and their names. */
export function onWindow(whole: FitRequest, from: number, to: number): { request: FitRequest; leftOut: string[] } {
  if (!whole.regressors) return { request: whole, leftOut: [] };
  const regressors = mapColumns(whole.regressors, to - from, (values) => values.subarray(from, to));
  const { mean, meanRegressors = [], varianceRegressors = [] } = whole.specification;
  const inMean = distinct(meanRegressors, regressors.columns, mean !== "zero");
  const inVariance = distinct(varianceRegressors, regressors.columns, true);
  const dropped = [
    ...meanRegressors.filter((name) => !inMean.includes(name)).map((name) => ({ name, label: `mean.${name}` })),
    ...varianceRegressors.filter((it) => !inVariance.includes(it)).map((name) => ({ name, label: `variance.${name}` })),
  ];
  const remaining = <Value>(byName: Readonly<Record<string, Value>>) =>
    Object.fromEntries(Object.entries(byName).filter(([name]) => !dropped.some(({ label }) => label === name)));
  const specification = specify({ ...whole.specification, meanRegressors: inMean, varianceRegressors: inVariance });
  return {
    request: { ...whole, specification, regressors, bounds: remaining(whole.bounds), start: remaining(whole.start) },
    leftOut: dropped.map(({ name }) => name),
  };
}

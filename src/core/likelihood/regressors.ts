// What given regressors add to the mean and to omega, row by row.
import type { Values } from "../modelling/model";
import { Refusal } from "../refusal";
import type { ParameterisedModel, Regressors, Specification } from "../specification";
import { structureOf } from "./structure";

/** The named columns. Each must have a number in every row of the data. */
export function columnsOf(names: readonly string[], regressors: Regressors | undefined, rows: number): Float64Array[] {
  return names.map((name) => {
    const values = regressors && Object.hasOwn(regressors.columns, name) && regressors.columns[name];
    if (!values) throw new Refusal(`The model has the regressor ${name}, and there is no such column. Give it too.`);
    for (let t = 0; t < rows; t++) {
      if (Number.isFinite(values[t])) continue;
      throw new Refusal(`The regressor ${name} has no number for return ${t + 1}. Give it one beside every return.`);
    }
    return values;
  });
}

/** A copy with each column changed alike, of which `past` rows belong to the data. */
export const mapColumns = (
  { columns }: Regressors,
  past: number,
  change: (values: Float64Array) => Float64Array,
): Regressors => ({
  columns: Object.fromEntries(Object.entries(columns).map(([name, values]) => [name, change(values)])),
  past,
});

export const firstRows = (regressors: Regressors, rows: number): Regressors =>
  mapColumns(regressors, regressors.past, (values) => (values.length > rows ? values.slice(0, rows) : values));

export const meanOver = (values: Float64Array, rows: number): number =>
  values.subarray(0, rows).reduce((sum, value) => sum + value, 0) / rows;

/** A constant plus the regressors' terms: by row, and at their means, which stand in wherever a value is missing. */
export interface Rows {
  readonly values: readonly number[];
  readonly mean: number;
}

function rowsOf(constant: number, prefix: string, names: readonly string[], model: ParameterisedModel): Rows {
  const { parameters, regressors } = model;
  if (names.length === 0) return { values: [], mean: constant };
  if (!regressors) return { values: [], mean: NaN };
  const columns = columnsOf(names, regressors, regressors.past);
  const values = Array<number>(Math.max(...columns.map(({ length }) => length))).fill(constant);
  let mean = constant;
  columns.forEach((column, k) => {
    const [coefficient, centre] = [parameters[`${prefix}.${names[k]}`], meanOver(column, regressors.past)];
    mean += coefficient * centre;
    for (let t = 0; t < values.length; t++)
      values[t] += coefficient * (Number.isFinite(column[t]) ? column[t] : centre);
  });
  return { values, mean };
}

export const shiftsOf = (model: ParameterisedModel): Rows =>
  rowsOf(0, "mean", model.specification.meanRegressors ?? [], model);

export const omegasOf = (model: ParameterisedModel): Rows =>
  rowsOf(
    (model.parameters as Partial<Values>).omega ?? 0,
    "variance",
    model.specification.varianceRegressors ?? [],
    model,
  );

/** Whether omega_t must be above 0, as omega must without regressors. */
export function needsPositiveOmega(specification: Specification): boolean {
  const { omega } = structureOf(specification).model.parameters(specification);
  return Boolean(specification.varianceRegressors?.length) && "domain" in omega;
}

/** The rows of the regressors on which omega_t breaks its condition. */
export const rowsWithoutOmega = (model: ParameterisedModel): number[] =>
  needsPositiveOmega(model.specification) ? omegasOf(model).values.flatMap((omega, t) => (omega > 0 ? [] : [t])) : [];

export const noOmega = (row: number): Refusal =>
  new Refusal(
    `With these regressors, omega plus their terms is not above 0 on their row ${row + 1}. ` +
      "Check that row, or fit the model to data that include such values.",
  );

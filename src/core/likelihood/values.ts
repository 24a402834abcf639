import type { Values } from "../modelling/model";
import { brokenLimit } from "../parameter";
import { Refusal } from "../refusal";
import { measuresOf } from "./measures";
import type { Structure } from "./structure";

const SUM_TOLERANCE = 1e-6;
/** An estimate on a boundary may be this far beyond it once it has been written with 15 digits. */
const ROUNDING = 1e-14;

/** θ from named values, refusing any that are missing, unknown or outside the model. */
export function thetaOf(structure: Structure, values: Values): Float64Array {
  const { parameters, names, model } = structure;
  const missing = names.find((name) => !Number.isFinite(values[name]));
  const unknown = Object.keys(values).find((name) => !names.includes(name));
  if (missing || unknown) {
    const fault = missing ? `has no number for ${missing}` : `has ${unknown}, which is not a parameter of its model`;
    throw new Refusal(`The fit ${fault}. This ${model.label} model takes ${names.join(", ")}.`);
  }
  const theta = new Float64Array(names.map((name) => values[name]));
  const { conditions, sumToOne } = measuresOf(structure);
  const broken =
    parameters.map((parameter, i) => brokenLimit(parameter, theta[i])).find(Boolean) ??
    conditions.find(({ kind, excess, slack }) => {
      return kind === "required" && (slack ? excess.value(theta) >= 0 : excess.value(theta) > ROUNDING);
    })?.name;
  if (broken) throw new Refusal(`The fit's parameters break the condition ${broken}. Change them so that it holds.`);
  const sum = sumToOne?.reduce((total, index) => total + theta[index], 0) ?? 1;
  if (Math.abs(sum - 1) > SUM_TOLERANCE) {
    const terms = sumToOne?.map((index) => names[index]).join(" + ");
    throw new Refusal(`${model.label} needs ${terms} = 1, but the sum is ${sum}. Change them, or use model garch.`);
  }
  return theta;
}

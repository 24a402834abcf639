// Which columns a call uses, and in which equation.
import { Refusal } from "../../core/refusal";
import { type Options, REGRESSOR_OPTIONS } from "../options/definitions";
import { regressorsIn } from "../options/names";
import { showList } from "../values";
import { type Column, columnNamed, noSuchColumn } from "./columns";

/** The regressors that the options name, each once. */
export const namedIn = (options: Options): string[] => [
  ...new Set(REGRESSOR_OPTIONS.flatMap((option) => regressorsIn(options[option]))),
];

/** Refuses a model whose regressors were not given, and regressors that a fit has no use for. */
export function checkGiven(options: Options, isGiven: boolean, hasFit: boolean): void {
  const names = namedIn(options);
  if (names.length > 0 && !isGiven) {
    throw new Refusal(
      `The ${hasFit ? "fit" : "model"} needs ${showList(names, "and")}, but no regressors were given. ` +
        "Give them, under their headings, as the last argument.",
    );
  }
  if (names.length === 0 && isGiven && hasFit) {
    throw new Refusal("Regressors were given, but the fit has none. Leave them out, or fit the model with them.");
  }
}

/** For a function that has no regressors argument. */
export function refuseRegressors(name: string, options: Options): void {
  const names = namedIn(options);
  if (names.length === 0) return;
  throw new Refusal(`${name} takes no regressors, and this model has ${showList(names, "and")}. Use one without them.`);
}

export interface Choice {
  /** The options, with both lists in full. */
  readonly options: Options;
  /** The columns in use, under the names that those give them. */
  readonly used: readonly Column[];
}

/** A fit keeps its own spelling of the names. Otherwise they are spelt as the headings are. */
export function choose(
  columns: readonly Column[],
  options: Options,
  hasFit: boolean,
  beforeRefusing?: () => void,
): Choice {
  const used = new Map<string, Column>();
  function take(name: string): string {
    const column = columnNamed(columns, name);
    if (!column) {
      beforeRefusing?.();
      throw noSuchColumn(columns, name);
    }
    const spelt = hasFit ? name : column.name;
    used.set(spelt, { ...column, name: spelt });
    return spelt;
  }
  const isFilled = ({ cells }: Column) => cells().some((cell) => cell !== "");
  const lists: [string, string[]][] =
    namedIn(options).length > 0
      ? REGRESSOR_OPTIONS.map((option) => [option, regressorsIn(options[option])])
      : [["variance.regressors", columns.filter(isFilled).map(({ name }) => name)]];
  const chosen = lists.flatMap(([option, names]) => (names.length > 0 ? [[option, names.map(take).join(",")]] : []));
  if (used.size === 0) throw new Refusal("The range of regressors is empty. Select them, or leave the argument out.");
  return { options: { ...options, ...Object.fromEntries(chosen) }, used: [...used.values()] };
}

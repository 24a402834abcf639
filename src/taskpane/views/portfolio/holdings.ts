// The assets that were selected, and how much of each is held.
import { Refusal } from "../../../core/refusal";
import type { CallContext } from "../../../formulas/definition";
import { type Panel, readPanel } from "../../../formulas/portfolio/panel";
import { readWeights } from "../../../formulas/portfolio/weights";
import { formatAddress } from "../../address";
import { readBlock } from "../../state/block";
import type { Cells } from "../../state/read-area";
import { ungrouped } from "../../state/risk-form";
import type { Area, Workbook } from "../../workbook";

export type Input = "prices" | "returns";

/** A block as it was read. There is either a panel or the sentence that says why not. */
export interface Assets {
  readonly cells: Cells;
  readonly input: Input;
  readonly panel?: Panel;
  readonly refusal?: string;
}

/** Without `input`, the values are read as what they look like. */
async function describe(cells: Cells, input: Input | undefined, context: CallContext): Promise<Assets> {
  try {
    const panel = await readPanel(cells.rows, { input }, { ...context, zerosAreReal: true });
    return { cells, input: input ?? "returns", panel };
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (!input && error.message.includes("looks like prices")) return describe(cells, "prices", context);
    return { cells, input: input ?? "returns", refusal: error.message };
  }
}

export async function readAssets(workbook: Workbook, area: Area, input: Input | undefined, context: CallContext) {
  const cells = await readBlock(workbook, area, context.signal);
  if (!cells) throw new Refusal(`${formatAddress(area)} is empty. Select a column for each asset.`);
  return describe(cells, input, context);
}

export type Weights =
  | { readonly kind: "equal" }
  /** By the asset's name. One that is left blank has 0. */
  | { readonly kind: "typed"; readonly texts: ReadonlyMap<string, string> }
  | { readonly kind: "range"; readonly cells?: Cells };

export const rangeOf = (weights: Weights): Area | undefined =>
  weights.kind === "range" ? weights.cells?.area : undefined;

/** Money may be typed as the Risk tab's position is, but 1.250 is a share. */
function typedWeight(text: string): string {
  const [, sign, size] = /^([+−-]?)(.*)$/s.exec(text) ?? [];
  return /^\d\.\d{3}$/.test(size) ? text : sign + ungrouped(size);
}

/** A number for each asset, or a refusal. */
export function amountsOf(weights: Weights, names: readonly string[]): number[] {
  if (weights.kind === "equal") return names.map(() => 1 / names.length);
  if (weights.kind === "range") {
    if (weights.cells) return readWeights(weights.cells.rows, names, true);
    throw new Refusal("Select the weights, with or without their names, and press Use selection.");
  }
  return readWeights(
    names.map((name) => typedWeight(weights.texts.get(name)?.trim() || "0")),
    names,
    true,
  );
}

import { BaseReferenceObject, ErrorType, ErrorValueObject, SuffixNodeFactory } from "@univerjs/preset-sheets-core";
import type { FunctionVariantType } from "@univerjs/preset-sheets-core";
import { CellValueType, type IRange } from "@univerjs/presets";

/** A reference like another, to other cells of the same sheet. */
function movedTo(reference: BaseReferenceObject, row: number, column: number): BaseReferenceObject {
  const moved: BaseReferenceObject = Object.create(reference);
  moved.setRefOffset(0, 0);
  moved.setRangeData({ startRow: row, endRow: row, startColumn: column, endColumn: column });
  return moved;
}

/** It reads as #REF!, but is still a reference, so that the formula follows when something is typed in that cell. */
function broken(anchor: BaseReferenceObject): BaseReferenceObject {
  const reference: BaseReferenceObject = Object.create(anchor);
  reference.setCalculationCache(undefined);
  reference.getCellData = () => ({ v: ErrorType.REF, t: CellValueType.STRING });
  return reference;
}

function spillOf(anchor: BaseReferenceObject): FunctionVariantType {
  const { startRow: row, startColumn: column } = anchor.getRangePosition();
  const stored = anchor.getCurrentActiveSheetData()?.cellData.getValue(row, column);
  if (!stored?.f && !stored?.si) return broken(anchor);
  // The formula may have been calculated in this round, which is not yet in the sheet, and spill differently now.
  const isFresh = anchor.getCurrentRuntimeSheetData()?.getValue(row, column);
  const spills = isFresh
    ? anchor.getCurrentRuntimeActiveArrayFormulaRange()
    : anchor.getCurrentActiveArrayFormulaRange();
  const spill: IRange | undefined = spills?.[row]?.[column];
  if (!spill || anchor.getCellData(row, column)?.v === ErrorType.SPILL) return anchor;
  return anchor.unionBy(movedTo(anchor, spill.endRow, spill.endColumn)) as FunctionVariantType;
}

/** Makes A1# mean all that the formula in A1 spills. Univer parses such a reference, but gives #VALUE! for it. */
export function supportSpillReferences(): void {
  const { checkAndCreateNodeType } = SuffixNodeFactory.prototype;
  SuffixNodeFactory.prototype.checkAndCreateNodeType = function (token) {
    const node = checkAndCreateNodeType.call(this, token);
    if (node?.getToken() !== "#") return node;
    node.execute = () => {
      const operand = node.getChildren()[0]?.getValue();
      const isCell = operand instanceof BaseReferenceObject && operand.isCell();
      node.setValue(isCell ? spillOf(operand) : ErrorValueObject.create(ErrorType.REF));
    };
    return node;
  };
}

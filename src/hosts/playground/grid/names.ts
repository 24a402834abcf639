import { isReferenceString, SCOPE_WORKBOOK_VALUE_DEFINED_NAME } from "@univerjs/preset-sheets-core";

/** Names for ranges or formulas, as the resource in which Univer stores them with a workbook. */
export function definedNames(names: readonly { name: string; formula: string; sheetId?: string }[]) {
  const entries = names.map(({ name, formula, sheetId = SCOPE_WORKBOOK_VALUE_DEFINED_NAME }, index) => {
    const id = `name${index + 1}`;
    const formulaOrRefString = isReferenceString(formula.slice(1)) ? formula.slice(1) : formula;
    return [id, { id, name, formulaOrRefString, localSheetId: sheetId }];
  });
  return { name: "SHEET_DEFINED_NAME_PLUGIN", data: JSON.stringify(Object.fromEntries(entries)) };
}

import { worksheetFunctions } from "../../formulas/functions";

/** The help page's anchor for a heading, as GitHub would make it. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, "")
    .replaceAll(" ", "-");

/**
 * The contents of functions.json. Every argument is a matrix of any type, so that Excel converts nothing and the
 * functions can say what is wrong with a cell.
 */
export const functionsMetadata = (baseUrl: string) => ({
  allowErrorForDataTypeAny: true,
  functions: worksheetFunctions.map(({ name, description, arguments: parameters }) => ({
    id: name,
    name,
    description,
    helpUrl: `${baseUrl}help.html#${anchorOf(name)}`,
    options: { cancelable: true, requiresParameterAddresses: true },
    parameters: parameters.map(({ name, description, optional }) => ({
      name,
      description,
      optional,
      type: "any",
      dimensionality: "matrix",
    })),
    result: { type: "any", dimensionality: "matrix" },
  })),
});

import type { ArgumentDefinition } from "../../formulas/definition";
import { worksheetFunctions } from "../../formulas/functions";
import { CHOICES, choicesFor } from "./choices";

/** The help page's anchor for a heading, as GitHub would make it. */
export const anchorOf = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[^\w\- ]/g, "")
    .replaceAll(" ", "-");

/**
 * An argument is a matrix of any type, so that Excel converts nothing and the functions can say what is wrong with a
 * cell. Only text can have a list of choices. An Excel that has no such lists takes it for an ordinary argument.
 */
const parameterOf = ({ name, description, optional }: ArgumentDefinition) => ({
  name,
  description,
  optional,
  ...(choicesFor(name)
    ? { type: "string", dimensionality: "scalar", customEnumId: name.toUpperCase() }
    : { type: "any", dimensionality: "matrix" }),
});

const enums = Object.entries(CHOICES).map(([argument, choices]) => ({
  id: argument.toUpperCase(),
  type: "string",
  // Microsoft's generator takes these names from identifiers, so Excel may accept no others.
  values: choices.map(({ name, description }) => ({
    name: name.replaceAll("-", "_"),
    stringValue: name,
    tooltip: description,
  })),
}));

/** The contents of functions.json. */
export const functionsMetadata = (baseUrl: string) => ({
  allowErrorForDataTypeAny: true,
  enums,
  functions: worksheetFunctions.map(({ name, description, arguments: parameters }) => ({
    id: name,
    name,
    description,
    helpUrl: `${baseUrl}help.html#${anchorOf(name)}`,
    options: { cancelable: true, requiresParameterAddresses: true },
    parameters: parameters.map(parameterOf),
    result: { type: "any", dimensionality: "matrix" },
  })),
});

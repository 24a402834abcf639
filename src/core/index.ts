// The package's root export. Whatever is exported here is kept working in every later release.

export { fit, type Fit, type FitOptions } from "./library/fit";
export { Refusal } from "./refusal";

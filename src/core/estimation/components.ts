// SCGARCH's two parts merge as iv, ix or px − pv goes to 0. Near there its likelihood is a bent ridge, which the
// curvature at one point does not describe. The study of coverage in the manual measures the effect.
import type { Fit } from "./result";

/** In standard errors. */
const CLEAR = 4;

type Estimates = Pick<Fit, "specification" | "parameters" | "standardErrors" | "activeConstraints">;

/** Whether an SCGARCH fit is too near a constraint for its standard errors to hold. A fixed parameter is known. */
export function hasBlurredComponents(fit: Estimates, undetermined: readonly string[]): boolean {
  if (fit.specification.model !== "scgarch") return false;
  if (fit.activeConstraints.length > 0 || undetermined.length > 0) return true;
  const { iv, ix, pv, px } = fit.parameters;
  const margin = (name: string) => CLEAR * (fit.standardErrors[name] ?? 0);
  return iv < margin("iv") || ix < margin("ix") || px - pv < margin("px") + margin("pv");
}

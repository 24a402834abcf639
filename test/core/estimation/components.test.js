import { fit } from "../../../src/core";
import { hasBlurredComponents } from "../../../src/core/estimation/components";
import { BLURRED_COMPONENTS } from "../../../src/core/estimation/warnings";
import { dax } from "../../support/series";

const CLEAR = {
  specification: { model: "scgarch" },
  parameters: { iv: 4e-6, ix: 2e-6, pv: 0.3, px: 0.9 },
  standardErrors: { iv: 8e-7, ix: 4e-7, pv: 0.08, px: 0.05 },
  activeConstraints: [],
};
const withError = (errors) => ({ ...CLEAR, standardErrors: { ...CLEAR.standardErrors, ...errors } });

test.each([
  ["are far apart", CLEAR, [], false],
  ["have a fixed loading", withError({ ix: undefined }), [], false],
  ["have an undetermined loading", withError({ ix: undefined }), ["ix"], true],
  ["have a doubtful fast loading", withError({ iv: 2e-6 }), [], true],
  ["have a doubtful slow loading", withError({ ix: 1e-6 }), [], true],
  ["may decay alike", withError({ pv: 0.2 }), [], true],
  ["lie on a constraint", { ...CLEAR, activeConstraints: ["pv > iv·gv²"] }, [], true],
])("components that %s", (_, estimates, undetermined, isBlurred) => {
  expect(hasBlurredComponents(estimates, undetermined)).toBe(isBlurred);
});

test("SCGARCH on the DAX says that its errors cannot be trusted, and GJR on its bound does not", () => {
  expect(fit(dax, { model: "scgarch" }).warnings).toContain(BLURRED_COMPONENTS);
  expect(fit(dax, { model: "gjr" }).warnings).toEqual([expect.stringMatching(/boundary/)]);
});

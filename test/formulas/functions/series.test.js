import { column, dax, daxPrices, dem, FCP } from "../../support/series";
import { call, callWithoutWork, cell, expectNear, expectRefusal, typed } from "../support/call";
import { DAX_LIKE, plainGarch, plainScgarch } from "../support/plain";

const data = column(dem);
const { variances, residuals } = plainGarch(dem, FCP);
const inSample = (path) => path.slice(0, -1);

test("variances, volatilities and residuals follow the plain recursion", async () => {
  const annualised = (periods) => inSample(variances).map((variance) => Math.sqrt(periods * variance));
  expectNear(await call("GARCH.CONDVAR", data, typed(FCP)), inSample(variances));
  expectNear(await call("GARCH.VOL", data, typed(FCP)), annualised(252));
  expectNear(await call("GARCH.VOL", data, typed(FCP), "periods=365,25"), annualised(365.25));
  expectNear(await call("GARCH.RESID", data, typed(FCP)), residuals);
});

test("the log-likelihood counts the returns after the burn", async () => {
  const terms = residuals.map((z, t) => -(Math.log(2 * Math.PI * variances[t]) + z * z) / 2);
  const from = (first) => terms.slice(first).reduce((total, term) => total + term);
  expectNear(await call("GARCH.LOGLIK", data, typed(FCP)), from(0));
  expectNear(await call("GARCH.LOGLIK", data, typed(FCP), "burn=5"), from(5));
  await expectRefusal(call("GARCH.LOGLIK", data, typed(FCP), "burn=1974"), /burn=1974 leaves none/);
});

test("SCGARCH has a long-run component, and GARCH has none", async () => {
  const plain = plainScgarch(dax, DAX_LIKE);
  expectNear(await call("GARCH.CONDVAR", column(dax), typed(DAX_LIKE)), inSample(plain.variances));
  expectNear(await call("GARCH.CONDVAR", column(dax), typed(DAX_LIKE), "component=long-run"), inSample(plain.longRun));
  await expectRefusal(callWithoutWork("GARCH.CONDVAR", data, null, "component=long-run"), /SCGARCH and CGARCH only/);
});

test("without a fit, the model that the options name is fitted", async () => {
  const fit = await call("GARCH.FIT", data, "gjr", "t");
  expect(await call("GARCH.RESID", data, null, "model=gjr; distribution=t")).toEqual(
    await call("GARCH.RESID", data, fit),
  );
});

test("results lie beside their prices, in a row and newest first", async () => {
  const row = [["DAX", ...daxPrices.toReversed(), null]];
  const fit = await call("GARCH.FIT", row, null, null, "input=prices; order=newest");
  const plain = await call("GARCH.CONDVAR", column(dax), fit, "input=returns; order=oldest");
  expect(await call("GARCH.CONDVAR", row, fit)).toEqual([["", ...plain.flat().reverse(), ""]]);
  expectNear(await call("GARCH.LOGLIK", row, fit), cell(fit, "log-likelihood"));
});

test("given parameters need no more than one return", async () =>
  expect(await call("GARCH.CONDVAR", [[0.1]], typed(FCP), "init=0.5")).toEqual([[0.5]]));

test("a variance that overflows is refused, and not left blank", () =>
  expectRefusal(call("GARCH.CONDVAR", data, typed({ ...FCP, beta1: 5 })), /overflows at return/));

test("GARCH.LOGLIK never fits a model in place of a blank fit", () =>
  expectRefusal(callWithoutWork("GARCH.LOGLIK", data, [[null]]), /fit is blank/));

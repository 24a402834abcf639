import { column, dem, FCP } from "../../support/series";
import { call, cell, columnOf, expectNear, expectRefusal, typed } from "../support/call";
import { plainGarch } from "../support/plain";

const data = column(dem);
const diagnose = (options, fit = FCP, series = data) => call("GARCH.DIAGNOSE", series, typed(fit), options);
const { variances, residuals } = plainGarch(dem, FCP);

// The expected values are R's: Box.test, lm, acf, and tseries' jarque.bera.test.
test("the tests agree with R", async () => {
  const [heading, ...rows] = await diagnose();
  expect(heading).toEqual(["test", "statistic", "df", "p-value"]);
  expect(columnOf(rows)).toEqual(["ljung-box", "ljung-box squared", "arch-lm", "jarque-bera", "sign bias"]);
  expect(columnOf(rows, 2)).toEqual([10, 10, 10, 2, 3]);
  expectNear(columnOf(rows, 1), [10.121417976818, 9.062551367419, 8.682203692086, 1059.85490771, 4.512312925676], 1e-9);
  expectNear(
    columnOf(rows, 3),
    [0.429906278648, 0.526177705994, 0.562505630929, 7.16854444e-231, 0.211194628483],
    1e-7,
  );
});

test("lags reaches the three tests that have them", async () => {
  const rows = (await diagnose("lags=25")).slice(1, 4).map((row) => row.slice(1));
  expectNear(
    rows,
    [28.887859859283, 25, 0.268630970523, 24.163971080902, 25, 0.509915909076, 22.055519279443, 25, 0.632536020052],
    1e-9,
  );
});

test("the autocorrelations agree with R", async () => {
  const [heading, ...rows] = await diagnose("output=acf; lags=3");
  expect(heading).toEqual(["lag", "residuals", "squared residuals", "squared returns", "95% band"]);
  expectNear(columnOf(rows, 1), [0.0505880375954, -0.0103514245995, 0.0209186983523], 1e-9);
  expectNear(columnOf(rows, 2), [0.03566629663107, -0.00649392641512, -0.02903497601185], 1e-9);
  expectNear(columnOf(rows, 3), [0.220846805811, 0.175233043632, 0.141436732747], 1e-9);
  expectNear(rows[0][4], 1.95996398454 / Math.sqrt(dem.length));
});

test("burnt residuals are left out", async () => {
  const rest = await diagnose(`init=${variances[100]}`, FCP, data.slice(100));
  expectNear(columnOf((await diagnose("burn=100")).slice(1), 1), columnOf(rest.slice(1), 1));
});

test("a statistic that does not exist is blank", async () => {
  const alternating = column(Array.from({ length: 60 }, (_, t) => (t % 2 ? 0.1 : -0.1)));
  const table = await diagnose(null, { omega: 0.3, alpha1: 0, beta1: 0 }, alternating);
  expect(cell(table, "ljung-box", 3)).toBeLessThan(1e-50);
  for (const name of ["ljung-box squared", "arch-lm", "sign bias"]) {
    expect([cell(table, name), cell(table, name, 3)]).toEqual(["", ""]);
  }
});

describe("the QQ plot", () => {
  test("pairs each residual with the model's quantile", async () => {
    const [heading, ...rows] = await diagnose("output=qq", { ...FCP, nu: 6 }, data.slice(0, 20));
    expect(heading).toEqual(["theoretical", "sample"]);
    expectNear(
      columnOf(rows, 1),
      plainGarch(dem.slice(0, 20), FCP).residuals.toSorted((a, b) => a - b),
    );
    expectNear([rows[0][0], rows[19][0]], [-1.99789516029, 1.99789516029]);
  });

  test("of a long series keeps both tails whole", async () => {
    const points = columnOf((await diagnose("output=qq")).slice(1), 1);
    const sorted = residuals.toSorted((a, b) => a - b);
    expect(new Set(points).size).toBe(500);
    expect(points).toEqual(points.toSorted((a, b) => a - b));
    expectNear([points.slice(0, 100), points.slice(-100)], [sorted.slice(0, 100), sorted.slice(-100)]);
  });
});

describe("the news impact curve", () => {
  test("starts from the long-run variance, and shows GJR's asymmetry", async () => {
    const fit = { mu: 0.3, omega: 0.2, alpha1: 0.05, gamma1: 0.2, beta1: 0.8, model: "gjr" };
    const [heading, ...rows] = await diagnose("output=news; periods=12", fit);
    expect(heading).toEqual(["shock", "variance", "volatility"]);
    const point = (shock, variance) => [shock, variance, Math.sqrt(12 * variance)];
    expectNear([rows[0], rows[50], rows[100]], [point(-10, 28.4), point(0, 3.4), point(10, 8.4)]);
  });

  test("starts from the end of the data when there is no long-run variance", async () => {
    const latest = plainGarch(dem, { omega: 0, alpha1: 0.06, beta1: 0.94 }).variances.at(-1);
    expectNear((await diagnose("output=news", { decay: 0.94 }))[51][1], 0.94 * latest);
  });
});

test.each([
  ["output=qq; lags=5", /lags does not apply to GARCH\.DIAGNOSE with output=qq/],
  ["loss=simple", /loss does not apply/],
  ["output=series", /Use tests, qq, acf, news or kurtosis/],
  ["lags=251", /from 1 to 250/],
  ["lags=50", /Add lags=49 or fewer/],
])("%s is refused", (options, pattern) => expectRefusal(diagnose(options, FCP, data.slice(0, 100)), pattern));

import fc from "fast-check";
import { optionDefinitions, optionsText, parseOptions } from "../../../src/formulas/options";
import { expectThrown } from "../support/call";

const EXPECTED = { mean: "zero", init: 0.25, starts: 40, "start.alpha1": 0.1 };

test.each([
  ["text", "mean=zero; init=0.25; starts=40; start.alpha1=0.1"],
  ["any case and spacing", " MEAN = Zero ;;Init=0.25;starts =40 ; Start.Alpha_1= .1;"],
  ["decimal commas", "mean=zero; init=0,25; starts=40; start.alpha=0,1"],
  ["lines", "mean=zero\ninit=0.25\r\nstarts=40; start.alpha[1]=10%"],
  ["one cell", [["mean=zero; init=0.25; starts=40; start.alpha1=0.1"]]],
  ["a column of texts", [["mean=zero; init=0.25"], [null], ["starts=40"], ["start.alpha1=0.1"]]],
  ["two columns", Object.entries(EXPECTED)],
  [
    "a heading, blank rows and blank values",
    [["Option", "Value"], ["", null], ...Object.entries(EXPECTED), ["se", ""]],
  ],
  ["blanks that arrived as zeros", [...Object.entries(EXPECTED), ["stationary", 0], [0, 0]]],
])("options are read from %s", (_, argument) => expect(parseOptions(argument)).toEqual(EXPECTED));

test.each([undefined, null, "", " ; ", 0, [[null]], [[0, 0]], []])("%j gives no options", (argument) =>
  expect(parseOptions(argument)).toEqual({}),
);

test.each([
  ["model", "GJR-GARCH", "gjr"],
  ["model", " Garch (2, 1) ", "garch(2,1)"],
  ["model", "garch(2;1)", "garch(2,1)"],
  ["model", "ARCH(3)", "garch(3,0)"],
  ["model", "E-GARCH", "egarch"],
  ["model", "scgarch(1,1)", "scgarch"],
  ["distribution", "Student-t", "t"],
  ["distribution", "Student’s t", "t"],
  ["distribution", "Gaussian", "normal"],
  ["distribution", "Skew T", "skewt"],
  ["optimizer", "FSQP AL", "fsqp-al"],
  ["mean", "AR( 2 )", "ar(2)"],
  ["mean", "ar(0)", "constant"],
  ["se", "sandwich", "robust"],
  ["component", "long run", "long-run"],
  ["bound.gv", " .. 5e2", "..500"],
])("%s=%s is stored as %s", (name, text, stored) =>
  expect(parseOptions(`${name}=${text}`)).toEqual({ [name]: stored }),
);

test("a cell that Excel turned into FALSE means no", () =>
  expect(parseOptions([["stationary", false]])).toEqual({ stationary: "no" }));

test.each([
  ["optimzer=bfgs", /Did you mean optimizer\?/],
  ["optimizer=bgfs", /Did you mean bfgs\?/],
  ["init=uncondtional", /Did you mean unconditional\?/],
  ["theme=red", /not an option\. Use model, /],
  ["constructor=1", /not an option/],
  ["start=1", /not an option/],
  ["mean=zero, se=opg", /semicolons/],
  ["mean", /not name=value/],
  ["mean=", /not name=value/],
  ["se=opg; SE=hessian", /se is given twice, as opg and as hessian/],
  ["starts=1e9", /starts must be a whole number from 1 to 100,000/],
  ["burn=1.5", /whole number/],
  ["init=-1", /above 0/],
  ["mean=ar(11)", /from 0 to 10/],
  ["model=garch(11,1)", /from 1 to 10/],
  ["model=garch(2)", /two orders/],
  ["model=ewma(2,1)", /takes no orders/],
  ["#REF!", /"#REF!" is not an option/],
  [7, /7 is not an option/],
  [[["", "zero"]], /no name/],
  [[["mean", "zero", "se"]], /two columns/],
  [[["maen", ""]], /Did you mean mean\?/],
  [[["starts", 0]], /blank cell can arrive as 0/],
])("%j is refused", (argument, pattern) => expectThrown(() => parseOptions(argument), pattern));

test("a zero that the host vouches for is not a blank", () =>
  expectThrown(() => parseOptions([["mean", 0]], true), /0 is not a value of mean/));

test("every listed value and default can be given", () => {
  for (const { name, values, default: fallback } of optionDefinitions) {
    for (const value of fallback ? [...values, fallback] : values) {
      expect(String(parseOptions(`${name}=${value}`)[name])).toBe(value);
    }
  }
});

test("options survive being written as text, whatever their order", () => {
  const number = fc.double({ noNaN: true, noDefaultInfinity: true }).map((value) => value + 0);
  const worded = optionDefinitions.filter(({ values }) => values.length > 0);
  const options = fc.record(
    {
      ...Object.fromEntries(worded.map(({ name, values }) => [name, fc.constantFrom(...values)])),
      seed: fc.maxSafeNat(),
      "start.mu": number,
      "start.omega": number,
      "bound.mu": fc.tuple(number, number).map(([a, b]) => (a < b ? `${a}..${b}` : `..${a}`)),
    },
    { requiredKeys: [] },
  );
  const survives = (given) => {
    expect(parseOptions(optionsText(given))).toEqual(given);
    expect(optionsText(parseOptions(Object.entries(given).reverse()))).toBe(optionsText(given));
  };
  fc.assert(fc.property(options, survives), { seed: 1, numRuns: 200 });
});

import fc from "fast-check";
import { inputsOf } from "../../src/taskpane/state/form";
import { DEFAULT_SETTINGS, readSettings, writeSettings } from "../../src/taskpane/state/settings";
// Saved workbooks hold these formats. The files are never edited: a new format gets a file of its own.
import version1 from "./fixtures/settings-version-1.json";
import version2 from "./fixtures/settings-version-2.json";

const stored = (changes) => JSON.stringify({ ...version2, ...changes });

test("settings in the first format ask for the same fit as when they were saved", () => {
  const { settings, notice } = readSettings(JSON.stringify(version1));
  expect(notice).toBeUndefined();
  expect(settings).toMatchObject({ address: "'Bob''s prices'!A1:B1199", followSelection: false, input: "prices" });
  const { options, bounds, ...rest } = inputsOf(settings.form, { input: settings.input });
  expect(rest).toEqual({ model: "gjr(2,1)", distribution: "t", periods: 260 });
  expect(Object.fromEntries(options)).toEqual({
    input: "prices",
    optimizer: "fsqp-nl",
    starts: 4,
    mean: "zero",
    periods: 260,
    "start.beta1": 0.8,
  });
  expect(bounds.filter(([, lower]) => lower !== "")).toEqual([
    ["beta1", 0.5, 0.95],
    ["nu", 8, 8],
  ]);
});

test("settings in the first format keep every field when they are saved again", () => {
  const saved = JSON.parse(writeSettings(readSettings(JSON.stringify(version1)).settings));
  expect(saved).toEqual({ ...version1, version: 2, grows: false, risk: DEFAULT_SETTINGS.risk });
});

test("settings are written in the second format", () => {
  const { settings } = readSettings(stored());
  expect(settings).toMatchObject({ column: "Adj Close", grows: true, risk: { level: "97.5", position: "250,000" } });
  expect(JSON.parse(writeSettings(settings))).toEqual(version2);
});

test.each([
  ["{not json", /cannot be read/],
  [stored({ bounds: { gjr: { nu: 8 } } }), /cannot be read/],
  [stored({ risk: { level: 99 } }), /cannot be read/],
  [stored({ version: 0 }), /cannot be read/],
  [stored({ version: 3 }), /newer version/],
  [stored({ model: "realized-garch" }), /newer version/],
  [stored({ options: { optimizer: "cma-es" } }), /newer version/],
])("unusable settings give the defaults and a notice (%#)", (text, notice) => {
  expect(readSettings(text)).toEqual({ settings: DEFAULT_SETTINGS, notice: expect.stringMatching(notice) });
});

test("with any one field replaced, settings are either read as they stand or set aside", () => {
  const property = fc.property(fc.constantFrom(...Object.keys(version2)), fc.jsonValue(), (field, value) => {
    const text = stored({ [field]: value });
    const { settings, notice } = readSettings(text);
    if (notice) expect(settings).toBe(DEFAULT_SETTINGS);
    else if (field !== "version") expect(JSON.parse(writeSettings(settings))).toEqual(JSON.parse(text));
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});

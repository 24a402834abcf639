import { LIMITS } from "../../src/core/limits";
import { SUMMARY_LABELS } from "../../src/formulas/fit-table";
import { worksheetFunctions } from "../../src/formulas/functions";
import { optionDefinitions } from "../../src/formulas/options";
import { calculate, examplesIn, expectAsShown, page } from "./support/examples";

test.each([
  "functions.md",
  "options.md",
  "walkthrough.md",
  "migrating.md",
  "regressors.md",
  "pricing.md",
  "portfolios.md",
])("the examples in %s hold", async (name) => {
  const examples = examplesIn(page(name));
  expect(examples).toHaveLength(page(name).split("```excel").length - 1);
  expect(examples.length).toBeGreaterThan(0);
  for await (const example of calculate(examples)) expectAsShown(example);
});

const sectionsOf = (name) =>
  new Map(
    page(name)
      .split(/^## /m)
      .map((section) => [section.slice(0, section.indexOf("\n")), section]),
  );

const codeIn = (text) => [...text.matchAll(/`([^`]+)`/g)].map(([, code]) => code);

/** A list of "- `name`, `name`: description", where an item may run over several lines. */
const listIn = (section) =>
  [...section.matchAll(/^- (`.*?`): (.*(?:\n {2}.*)*)/gm)].map(([, names, description]) => ({
    names: codeIn(names),
    description,
  }));

test("the reference has every function, with its arguments and an example", () => {
  const sections = sectionsOf("functions.md");
  expect([...sections.keys()].filter((title) => title.includes("GARCH."))).toEqual(
    worksheetFunctions.map(({ name }) => name),
  );
  for (const { name, arguments: list } of worksheetFunctions) {
    const signature = list.map((argument) => (argument.optional ? `[${argument.name}]` : argument.name)).join(", ");
    expect(sections.get(name)).toContain(`\`${name}(${signature})\``);
    expect(examplesIn(sections.get(name)).some(({ formula }) => formula.startsWith(`${name}(`))).toBe(true);
  }
});

test("the list of options has every option, with its values and the default first", () => {
  const items = listIn(sectionsOf("options.md").get("Options"));
  expect(items.map(({ names }) => names)).toEqual(optionDefinitions.map(({ name }) => [name]));
  for (const [index, { name, values, default: fallback }] of optionDefinitions.entries()) {
    const listed = codeIn(items[index].description);
    // The optimisers have a page of their own.
    const described = name === "optimizer" ? codeIn(page("optimizers.md")) : listed;
    expect(described).toEqual(expect.arrayContaining([...values]));
    if (fallback) expect(listed[0]).toBe(fallback);
  }
});

test("every row of the fit table and every limit is described", () => {
  const sections = sectionsOf("options.md");
  expect(listIn(sections.get("The fit table")).flatMap(({ names }) => names)).toEqual(SUMMARY_LABELS);
  const figures = sections.get("Limits").match(/\d+(?:,\d{3})*/g);
  expect(figures).toEqual(expect.arrayContaining(Object.values(LIMITS).map((limit) => limit.toLocaleString("en"))));
});

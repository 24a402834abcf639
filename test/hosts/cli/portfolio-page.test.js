// The examples of docs/portfolios.md that are not formulas. They must give the numbers that its formulas do.
import { join } from "node:path";
import * as library from "../../../src/core";
import { call, expectNear } from "../../formulas/support/call";
import { page } from "../../formulas/support/examples";
import { dow } from "../../support/panels";
import { logReturns } from "../../support/series";
import { useCommands } from "./in-process";

const { run, file } = useCommands();
const example = (language) => RegExp(`\`\`\`${language}\n([^\`]*)\`\`\``).exec(page("portfolios.md"))[1].trim();

test("the commands give the ten-day risk that the page shows", async () => {
  const paths = { "dow5.csv": join(__dirname, "../../../assets/data/dow5.csv") };
  let printed;
  for (const line of example("sh").split("\n")) {
    const [command, output] = line.split(" > ");
    const [, ...words] = command.match(/"[^"]*"|\S+/g).map((word) => paths[word] ?? word.replaceAll('"', ""));
    printed = (await run(...words)).stdout;
    if (output) paths[output] = file(output, printed);
  }
  const figures = (text) => /^portfolio +750 +(.*)/m.exec(text)[1].split(/ +/).map(Math.round);
  expect(figures(printed)).toEqual(figures(page("portfolios.md")));
});

test("the program gives the formulas' numbers", async () => {
  const block = dow.slice(0, 400).map((row) => row.slice(1, 4));
  const returns = block[0].map((_, j) => logReturns(block.slice(1).map((row) => row[j])));
  const code = example("js").replace(/import (\{.*\}) from "garch-excel"/, "const $1 = library");
  const program = new Function(
    "library",
    ...block[0],
    `${code} return [valueAtRisk, covariances.GE.KO, betas.at(-1)];`,
  );
  const fit = await call("GARCH.DCC", block, null, "t", "input=prices");
  const expected = [
    (await call("GARCH.PORTFOLIO", block, [[0.6, 0, 0.4]], 0.99, 10, fit))[1][3],
    (await call("GARCH.COVARIANCE", block, 10, fit))[1][3],
    (await call("GARCH.CORREL", block, "GE", "IBM", fit, "output=beta")).at(-1)[0],
  ];
  expectNear(program(library, ...returns), expected, 1e-6);
});

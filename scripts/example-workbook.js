// Writes assets/example.xlsx, with each formula's present result stored beside it: npx tsx scripts/example-workbook.js
const { readFileSync, writeFileSync } = require("node:fs");
const { join } = require("node:path");
const { callFunction } = require("../src/formulas/call");
const { inlineEngine } = require("../src/formulas/inline-engine");
const { PIXELS_PER } = require("../src/hosts/xlsx/book");
const { writeXlsx } = require("../src/hosts/xlsx/write");
const { root } = require("./build/output");

const TITLE = { height: 26, bold: true, size: 16, color: "#1F3864" };
const STEP = { height: 20, bold: true, size: 12, color: "#1F3864" };
const NOTE = { color: "#595959" };
const CODE = { color: "#595959", font: "Consolas", size: 9 };
const HEADING = { bold: true, fill: "#DDE5F3" };
const INPUT = { color: "#0000C0", fill: "#FFF8DC", align: "right" };
const PERCENT = "0.00%";

const columnName = (index) => String.fromCharCode(65 + index);

/** A sheet of at most 26 columns. */
class Sheet {
  cells = [];
  rows = {};
  hidesGridlines = true;

  /** Widths are in digits, and the heights of styles in points. */
  constructor(name, widths) {
    this.name = name;
    this.columns = { ...widths.map((width) => ({ pixels: width * PIXELS_PER.digit })) };
  }

  add(row, column, { height, ...style }, contents) {
    if (height) this.rows[row - 1] = { pixels: height * PIXELS_PER.point };
    this.cells.push({ row: row - 1, column, style, ...contents });
  }

  /** Fills cells rightwards from a place, and returns the first as an argument: its address and its value. */
  put(row, column, style, ...values) {
    values.forEach((value, i) => this.add(row, column + i, style, { value }));
    return { sheet: this, address: `$${columnName(column)}$${row}`, value: values[0] };
  }

  /** Calculates a worksheet function, spills its result with a format for each column, and returns the spill. */
  async spill(row, column, formats, name, ...args) {
    const values = args.map((argument) => argument.value ?? argument);
    const table = await callFunction(name, values, { engine: inlineEngine, zerosAreReal: true });
    const references = args.map((argument) =>
      argument.address
        ? `${argument.sheet === this ? "" : `${argument.sheet.name}!`}${argument.address}`
        : JSON.stringify(argument),
    );
    const text = `${name}(${references.join(", ")})`;
    const anchor = { formula: `=${text}`, spill: { rows: table.length, columns: table[0].length } };
    const hasHeadings = table[0].every((cell) => typeof cell === "string" && cell !== "");
    table.forEach((cells, i) =>
      cells.forEach((value, j) => {
        const heading = { ...HEADING, align: j > 0 || typeof table[1][j] === "number" ? "right" : "left" };
        const body =
          typeof value === "number" ? { numberFormat: formats[j] } : j > 0 ? { align: "right", wrap: true } : {};
        const style = i === 0 && hasHeadings ? heading : { ...body, verticalAlign: "top" };
        this.add(row + i, column + j, style, { value, ...(i + j === 0 && anchor) });
      }),
    );
    return { sheet: this, address: `$${columnName(column)}$${row}#`, value: table, text };
  }

  /** A titled step. Its formula is also shown as text, to be read, or typed again. */
  async step(row, title, note, formats, name, ...args) {
    const result = await this.spill(row + 3, 0, formats, name, ...args);
    this.put(row, 0, STEP, title);
    this.put(row + 1, 0, NOTE, note);
    this.put(row + 2, 0, CODE, `A${row + 3}: =${result.text.replaceAll("$", "")}`);
    return result;
  }

  /** One of Excel's own formulas. */
  formula(row, column, style, text, value) {
    this.add(row, column, style, { formula: `=${text}`, value });
  }
}

async function buildSheets() {
  const risk = new Sheet("Risk", [30, 14, 14, 14, 16]);
  const model = new Sheet("Model", [22, 38, 14, 12, 12]);
  const choice = new Sheet("Compare", [16, 14, 16, 14, 14, 14]);
  const data = new Sheet("Prices", [14, 22]);

  const closes = readFileSync(join(root, "assets/data/dax.csv"), "utf8").trim().split(/\r?\n/).slice(1).map(Number);
  data.put(1, 0, TITLE, "DAX daily closes, 30 December 1999 to 17 September 2004");
  data.put(2, 0, NOTE, "Source: AVt's Maple worksheet on GARCH (2004). Oldest first.");
  data.put(4, 0, { ...HEADING, align: "right" }, "Close", "Annualised volatility");
  closes.forEach((close, t) => data.put(5 + t, 0, { numberFormat: "#,##0.00" }, close));
  const prices = { sheet: data, address: `$A$5:$A$${4 + closes.length}`, value: closes.map((close) => [close]) };

  risk.put(1, 0, TITLE, "From prices to a ten-day value at risk");
  risk.put(
    2,
    0,
    NOTE,
    "Change a yellow cell or a price, and everything follows. The formulas need the garch-excel add-in.",
  );
  risk.put(3, 0, NOTE, "If one shows #NAME? with the add-in loaded, type it again from the grey line above it.");
  const input = (row, label, value, numberFormat) => {
    risk.put(row, 0, {}, label);
    return risk.put(row, 1, { ...INPUT, numberFormat }, value);
  };
  const variance = input(5, "Model", "gjr");
  const distribution = input(6, "Distribution", "normal");
  const level = input(7, "Confidence level", 0.99, "0.0%");
  const horizon = input(8, "Horizon, in days", 10, "0");
  const position = input(9, "Position, in euros", 1_000_000, "#,##0");

  const criteria = [undefined, undefined, "0.00", "0.00", "0.00"];
  await choice.step(
    1,
    "Choose a model",
    "The lowest BIC comes first. Put your choice in the yellow cells of the Risk sheet.",
    criteria,
    "GARCH.COMPARE",
    prices,
    "input=prices",
  );
  const fit = await model.step(
    1,
    "Fit the model",
    "This table is the model: the other formulas refer to it.",
    [undefined, undefined, undefined, "0.00", "0.0000"],
    "GARCH.FIT",
    prices,
    variance,
    distribution,
    "input=prices",
  );
  // The fit table grows with the model, so there is room below it.
  await model.step(
    36,
    "Check what is left",
    "A small p-value marks a pattern that the model has missed.",
    [undefined, "0.00", "0", "0.0000"],
    "GARCH.DIAGNOSE",
    prices,
    fit,
  );
  const volatility = await data.spill(5, 1, [PERCENT], "GARCH.VOL", prices, fit);
  data.put(3, 0, CODE, `B5: =${volatility.text.replaceAll("$", "")}`);

  const losses = await risk.step(
    11,
    "State the risk",
    "Value at risk and expected shortfall of the log return over the horizon, under the fit on the Model sheet.",
    ["0.0%", PERCENT, PERCENT],
    "GARCH.RISK",
    prices,
    level,
    horizon,
    fit,
  );
  const strong = { bold: true, size: 12 };
  risk.put(17, 0, strong, "Value at risk, in euros");
  risk.formula(
    17,
    1,
    { ...strong, numberFormat: "#,##0" },
    "B9*(1-EXP(-B15))",
    position.value * (1 - Math.exp(-losses.value[1][1])),
  );
  await risk.step(
    19,
    "Test it on the past",
    "Each day's one-day VaR, from a fit to the 500 days before. A small p-value rejects the model.",
    [],
    "GARCH.BACKTEST",
    prices,
    500,
    level,
    fit,
    "refit=5",
  );
  await risk.step(
    29,
    "See the volatility ahead",
    "Volatilities are annualised. The term volatility covers all days up to that step.",
    ["0", "0.000%", "0.00E+00", PERCENT, PERCENT],
    "GARCH.FORECAST",
    prices,
    horizon,
    fit,
  );
  return [risk, model, choice, data];
}

buildSheets().then((sheets) => writeFileSync(join(root, "assets/example.xlsx"), writeXlsx({ sheets })));

// Chooses the tests of `npm run test:quick`: all that need no build, except the files that take seconds each.
const fs = require("node:fs");
const path = require("node:path");

const SLOW = Object.entries({
  ".": "example-workbook layers",
  core: "analysis/kurtosis distributions/distributions models/manual released/results released/uses",
  "core/estimation": "any-specification bounds search shared-searches standard-errors",
  "core/likelihood": "back-ends derivatives structure",
  "core/optimizers": "global likelihoods",
  "core/pricing": "calibrate library prices",
  formulas:
    "any-input files/read-file manual portfolio/calls portfolio/properties released/calibration stored/fit-argument stored/history",
  "formulas/functions": "backtest option pricing-models",
  "hosts/cli": "functions portfolio portfolio-page",
  studies: "studies",
  taskpane: "options portfolio regressors risk sheets",
  workers: "pool",
}).flatMap(([folder, names]) => names.split(" ").map((name) => path.join(__dirname, "..", folder, `${name}.test.js`)));

module.exports = async (files) => {
  const gone = SLOW.find((file) => !fs.existsSync(file));
  if (gone) throw new Error(`${gone} is listed as slow, and does not exist.`);
  return { filtered: files.filter((file) => !SLOW.includes(file)) };
};

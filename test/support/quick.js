// Chooses the tests of `npm run test:quick`: all that need no build, except the files that take seconds each.
const fs = require("node:fs");
const path = require("node:path");

const SLOW = [
  "core/estimation/any-specification",
  "core/estimation/search",
  "core/likelihood/back-ends",
  "core/likelihood/derivatives",
  "core/likelihood/structure",
  "core/optimizers/likelihoods",
  "core/released/uses",
  "formulas/any-input",
  "formulas/manual",
  "studies/studies",
  "workers/pool",
].map((name) => path.join(__dirname, "..", `${name}.test.js`));

module.exports = async (files) => {
  const gone = SLOW.find((file) => !fs.existsSync(file));
  if (gone) throw new Error(`${gone} is listed as slow, and does not exist.`);
  return { filtered: files.filter((file) => !SLOW.includes(file)) };
};

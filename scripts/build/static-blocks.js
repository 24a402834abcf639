// A webpack loader. Of ES2022's syntax, Safari 15 lacks only `static {}`, so the few modules that hold one are rewritten
// and the thousands of others cost nothing.
const { transformSync } = require("@swc/core");

const OPTIONS = {
  swcrc: false,
  isModule: "unknown",
  env: { targets: { chrome: "120" }, include: ["transform-class-static-block"] },
};

module.exports = (source) => (/\bstatic\s*\{/.test(source) ? transformSync(source, OPTIONS).code : source);

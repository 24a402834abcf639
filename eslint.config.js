const js = require("@eslint/js");
const reactHooks = require("eslint-plugin-react-hooks");
const globals = require("globals");
const typescript = require("typescript-eslint");
const noCircles = require("./scripts/lint/no-circles");

/** Each layer may import only from those before it. */
const LAYERS = ["core", "formulas", "workers", "taskpane", "hosts"];
/** The same, for the folders of core/. */
const CORE = [
  "numerics",
  "algebra",
  "optimizers",
  "distributions",
  "modelling",
  "models",
  "likelihood",
  "estimation",
  "analysis",
  "pricing|portfolio|library",
];
const HOST_GLOBALS = ["Office", "Excel", "CustomFunctions", "process", "Buffer"];

/** Excel for Mac may run in Safari 15. The build supplies ES2023's built-ins there, but cannot supply these. */
const TOO_NEW = [
  ":matches(Literal[raw=/\\(\\?<[=!]/], TemplateElement[value.raw=/\\(\\?<[=!]/])",
  "Identifier[name=/^(structuredClone|requestIdleCallback|OffscreenCanvas|BroadcastChannel|(Dec|C)ompressionStream)$/]",
  "MemberExpression[object.name=/^(AbortSignal|URL|crypto)$/][property.name=/^(any|timeout|canParse|parse|randomUUID)$/]",
].map((selector) => ({ selector, message: "Safari 15 lacks this." }));

const forbid = (patterns) => ({
  "no-restricted-imports": ["error", { patterns }],
  // That rule does not see import(). A selector's pattern cannot hold a slash.
  "no-restricted-syntax": [
    "error",
    ...TOO_NEW,
    ...patterns.map(({ regex, message }) => ({
      selector: `ImportExpression[source.value=/${regex.replaceAll("/", "\\x2F")}/]`,
      message,
    })),
  ],
});
const outwardOf = (layer) => [
  {
    regex: `^\\.\\.?/(.*/)?(${LAYERS.slice(LAYERS.indexOf(layer) + 1).join("|")})(/|$)`,
    message: "Imports point towards core/.",
  },
  { regex: "^node:", message: "Only hosts/ knows its host." },
];

module.exports = typescript.config(
  { ignores: ["dist", "coverage"] },
  js.configs.recommended,
  { files: ["**/*.{js,mjs}"], languageOptions: { globals: globals.node } },
  { files: ["test/**", "bench/**", "scripts/**"], languageOptions: { globals: globals.browser } },
  { files: ["test/**"], languageOptions: { globals: globals.jest } },
  { files: ["**/*.{ts,tsx}"], extends: [typescript.configs.strict] },
  {
    files: ["**/*.tsx", "src/taskpane/**/*.ts"],
    plugins: { "react-hooks": reactHooks },
    rules: { "react-hooks/rules-of-hooks": "error", "react-hooks/exhaustive-deps": "error" },
  },
  ...LAYERS.slice(0, -1).map((layer) => ({
    files: [`src/${layer}/**`],
    rules: {
      ...forbid(outwardOf(layer)),
      "no-restricted-globals": ["error", ...HOST_GLOBALS, ...(layer === "taskpane" ? [] : ["window", "document"])],
    },
  })),
  { files: ["src/hosts/{browser,excel,playground}/**"], rules: forbid([]) },
  ...CORE.slice(0, -1).map((folder, rank) => ({
    files: [`src/core/${folder}/**`],
    rules: forbid([
      ...outwardOf("core"),
      {
        regex: `^(\\.\\./)+(core/)?(${CORE.slice(rank + 1).join("|")})(/|$)`,
        message: "Within core/, imports point towards algebra/, and the optimisers know nothing of GARCH.",
      },
    ]),
  })),
  {
    files: ["src/**/*.{ts,tsx}"],
    plugins: { local: { rules: { "no-circles": noCircles } } },
    // A host may forbid making code from text.
    rules: { "local/no-circles": "error", "no-eval": "error", "no-new-func": "error" },
  },
);

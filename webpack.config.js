const { createHash } = require("node:crypto");
const path = require("node:path");
const CopyPlugin = require("copy-webpack-plugin");
const HtmlPlugin = require("html-webpack-plugin");
const CssPlugin = require("mini-css-extract-plugin");
const TerserPlugin = require("terser-webpack-plugin");
const { BannerPlugin, DefinePlugin } = require("webpack");
const { dist, root } = require("./scripts/build/output");
const { builtIns, generatedFiles, licenceNotices, stamp } = require("./scripts/build/plugins");
const { addinFiles, helpFiles } = require("./scripts/build/static-files");

const common = (name, { output, optimization, plugins, rules = [], ...rest }) => ({
  name,
  mode: "production",
  context: root,
  output: { path: path.join(dist, name), clean: true, ...output },
  resolve: { extensions: [".ts", ".tsx", "..."] },
  module: {
    rules: [
      { test: /\.tsx?$/, loader: "swc-loader" },
      { test: /\.css$/, use: [CssPlugin.loader, "css-loader"], sideEffects: true },
      { test: /\.csv$/, type: "asset/source" },
      ...rules,
    ],
  },
  // Concatenation turns imports into plain variables. Without it, a numerical loop calls a getter for each one.
  optimization: { concatenateModules: true, ...optimization },
  plugins: [...plugins, licenceNotices, stamp],
  cache: {
    type: "filesystem",
    name: `${name}-${createHash("sha256").update(dist).digest("hex").slice(0, 8)}`,
    buildDependencies: { config: [__filename, path.join(root, ".swcrc")] },
  },
  performance: false,
  stats: "minimal",
  ...rest,
});

/** Excel for Mac runs an add-in in the system's Safari, so pages are built for Safari 15. */
const page = (name, { plugins, optimization, ...rest }) =>
  common(name, {
    target: ["web", "es2022"],
    entry: { main: `./src/hosts/${name === "addin" ? "excel" : name}/main.ts` },
    output: { filename: "[name].[contenthash:10].js" },
    rules: [{ test: /\.([cm]?js|tsx?)$/, enforce: "post", loader: require.resolve("./scripts/build/static-blocks") }],
    optimization: {
      // The licences are in THIRD-PARTY-NOTICES.txt, so their comments can go.
      minimizer: [
        new TerserPlugin({
          minify: TerserPlugin.swcMinify,
          terserOptions: { format: { comments: false } },
          extractComments: false,
        }),
      ],
      ...optimization,
    },
    plugins: [new CssPlugin({ filename: "[name].[contenthash:10].css" }), builtIns, ...plugins],
    ...rest,
  });

const node = common("node", {
  target: "node20",
  entry: {
    index: "./src/core/index.ts",
    formulas: "./src/hosts/node/formulas.ts",
    worker: "./src/hosts/node/worker.ts",
    cli: "./src/hosts/cli/main.ts",
  },
  // Node finds the names of a static CommonJS library, so `import { evaluate }` works as well as `require`.
  output: { library: { type: "commonjs-static" }, chunkFilename: "chunks/[id].js" },
  node: { __dirname: false, __filename: false },
  optimization: { minimize: false, splitChunks: false },
  plugins: [
    new BannerPlugin({ banner: "#!/usr/bin/env node", raw: true, test: /^cli\.js$/ }),
    // Otherwise the `open` package gets this machine's path, which is no valid file URL on Windows.
    new DefinePlugin({ "import.meta.url": '""' }),
  ],
});

const addin = page("addin", {
  optimization: {
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        // The page and its workers both need the models, and so fetch them once.
        core: { name: "core", chunks: ({ name }) => ["main", "worker"].includes(name), minChunks: 2, enforce: true },
        libraries: {
          test: /node_modules.+\.js$/,
          chunks: ({ name }) => /^pane/.test(name),
          minChunks: 2,
          enforce: true,
        },
      },
    },
  },
  plugins: [
    new HtmlPlugin({ template: "src/hosts/excel/index.html", scriptLoading: "blocking" }),
    new CopyPlugin({ patterns: [{ from: "assets/icons", to: "icons" }] }),
    generatedFiles(addinFiles),
  ],
});

const playground = page("playground", {
  optimization: {
    // Univer changes only with the lock file, so in a chunk of its own it is minified once and then cached.
    splitChunks: {
      cacheGroups: {
        default: false,
        defaultVendors: false,
        univer: { name: "univer", test: /node_modules[\\/]@univerjs[\\/]/, chunks: "initial" },
      },
    },
  },
  plugins: [new HtmlPlugin({ template: "src/hosts/playground/index.html" }), generatedFiles(helpFiles)],
});

module.exports = [node, addin, playground];

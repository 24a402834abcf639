// Apart from `npm test`, which needs nothing but `npm ci`.
const { projects, testTimeout } = require("../../jest.config");

const build = projects.find(({ displayName }) => displayName === "build");

module.exports = {
  ...build,
  displayName: "webkit",
  rootDir: "../..",
  testRegex: "/test/webkit/.*\\.test\\.js$",
  testTimeout,
};

const shared = {
  roots: ["<rootDir>/test"],
  transform: { "\\.tsx?$": "@swc/jest", "\\.m?js$": "@swc/jest" },
  // Looking these up through jest's sandbox makes numerical loops many times slower.
  sandboxInjectedGlobals: ["Math", "Number", "Infinity", "Array", "Float64Array", "Object", "Map", "Set"],
};

/** Tests of the build. Jest runs a project's set-up only if one of its tests is selected. */
const OF_THE_BUILD = ["/test/browser/", "\\.(browser|built)\\.test\\.js$"];

module.exports = {
  testTimeout: 180_000,
  projects: [
    {
      ...shared,
      displayName: "source",
      testRegex: "\\.test\\.js$",
      testPathIgnorePatterns: [...OF_THE_BUILD, "/test/webkit/"],
    },
    {
      ...shared,
      displayName: "build",
      testRegex: ["/test/browser/.*\\.test\\.js$", OF_THE_BUILD[1]],
      globalSetup: "<rootDir>/test/support/build.js",
    },
  ],
};

const shared = {
  // Globals are slow to reach from jest's sandbox, and the solver's loops lean on these.
  sandboxInjectedGlobals: ["Math", "Number", "Float64Array", "Infinity"],
  transform: {
    "\\.tsx?$": [
      "ts-jest",
      { tsconfig: { isolatedModules: true, module: "CommonJS", target: "ES2022", jsx: "react-jsx" } },
    ],
  },
};

module.exports = {
  testTimeout: 120_000,
  projects: [
    {
      ...shared,
      displayName: "unit",
      roots: ["<rootDir>/test"],
      testMatch: ["**/*.test.ts"],
      testPathIgnorePatterns: ["/test/browser/"],
    },
    {
      ...shared,
      displayName: "browser",
      globalSetup: "<rootDir>/test/browser/support/build.ts",
      roots: ["<rootDir>/test/browser"],
      testMatch: ["**/*.test.ts"],
    },
  ],
};

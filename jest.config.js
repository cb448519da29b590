const shared = {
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

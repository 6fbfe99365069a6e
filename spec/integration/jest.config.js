const project = (displayName, setupFilesAfterEnv) => ({
  displayName,
  setupFilesAfterEnv,
  testMatch: ['<rootDir>/runners/jest.test.cjs'],
  transform: {},
  injectGlobals: false,
  globals: { PLUGGED: setupFilesAfterEnv.length > 0 },
});

export default {
  testTimeout: 300000,
  projects: [project('with the tester', ['<rootDir>/runners/jest-setup.cjs']), project('without it', [])],
};

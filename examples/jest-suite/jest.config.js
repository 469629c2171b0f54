/** @type {import('jest').Config} */
module.exports = {
  setupFilesAfterEnv: [require.resolve('objc-runtime/testing/setup')],
  transform: { '\\.ts$': '<rootDir>/transform.js' },
};

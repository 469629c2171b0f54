// Strips the types for Jest. In a project of your own, ts-jest or Babel does as well.
const { transformSync } = require('esbuild');

/** @type {(source: string, sourcefile: string) => { code: string }} */
exports.process = (source, sourcefile) =>
  transformSync(source, { loader: 'ts', format: 'cjs', sourcefile, sourcemap: 'inline' });

// Builds the inspector's page, with its view library inside, into one JSON file that the server requires.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../native-config');

const PAGE = path.join(root, 'lib/inspector/page');

/** @returns {string} JSON that has the text of each file by its name */
function buildInspectorPage() {
  const licence = fs.readFileSync(path.join(root, 'node_modules/preact/LICENSE'), 'utf8');
  const { outputFiles } = require('esbuild').buildSync({
    entryPoints: ['main.tsx', 'style.css'].map((file) => path.join(PAGE, file)),
    outdir: PAGE,
    write: false,
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
    banner: { js: `/* Includes Preact.\n\n${licence}*/` },
  });
  return JSON.stringify({
    'index.html': fs.readFileSync(path.join(PAGE, 'index.html'), 'utf8'),
    ...Object.fromEntries(outputFiles.map((file) => [path.basename(file.path), file.text])),
  });
}

module.exports = { buildInspectorPage };

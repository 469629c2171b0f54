// The layers of lib/, as ESLint enforces them: imports point down only.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../native-config');

/**
 * The files and folders of each folder, lowest layer first.
 * @type {Record<string, string[][]>}
 */
const LAYERS = {
  lib: [
    ['encoding', 'support'],
    ['platform.ts', 'native.ts', 'load-addon.ts', 'code-cache.ts'],
    ['bridge'],
    ['define', 'reflect', 'raw'],
    ['hooks', 'kvc', 'string-coding'],
    ['application.ts', 'cli', 'codegen', 'inspector', 'testing'],
    ['index.ts', 'raw.ts', 'generated.ts', 'strict.ts'],
  ],
  'lib/bridge': [
    ['types'],
    ['objects'],
    ['signatures'],
    ['values'],
    ['calls'],
    ['messages'],
    ['cocoa'],
    ['facade'],
    ['index.ts'],
  ],
};

/**
 * The only imports allowed within a layer.
 * @type {Record<string, string[]>}
 */
const SIDEWAYS = {
  encoding: ['support'],
  'native.ts': ['load-addon.ts'],
  'platform.ts': ['native.ts'],
  define: ['reflect'],
  'string-coding': ['kvc', 'hooks'],
  cli: ['codegen', 'inspector'],
};

/**
 * @param {string} folder
 * @param {string[][]} layers
 * @returns {{ target: string, from: string, message: string }[]}
 */
function zonesIn(folder, layers) {
  const parts = layers.flat();
  const stray = fs.readdirSync(path.join(root, folder)).find((name) => !name.startsWith('.') && !parts.includes(name));
  if (stray) throw new Error(`${folder}/${stray} has no layer. Give it one in scripts/lint/layers.js.`);

  return layers.flatMap((layer, level) =>
    layer.flatMap((part) =>
      layers
        .slice(level)
        .flat()
        .filter((other) => other !== part && !SIDEWAYS[part]?.includes(other))
        .map((other) => ({
          target: `${folder}/${part}`,
          from: `${folder}/${other}`,
          message: `${other} is not below ${part}.`,
        })),
    ),
  );
}

/**
 * The zones for the rule import-x/no-restricted-paths. Throws for a part of lib/ that has no layer.
 * @returns {ReturnType<typeof zonesIn>}
 */
function layerZones() {
  return Object.entries(LAYERS).flatMap(([folder, layers]) => zonesIn(folder, layers));
}

module.exports = { layerZones };

// The layers of lib/, as ESLint enforces them: imports point down only.
const fs = require('node:fs');
const path = require('node:path');
const { root } = require('../native-config');

/** The files and folders of lib/, lowest layer first. */
const LAYERS = [
  ['encoding', 'support'],
  ['platform.ts', 'native.ts', 'load-addon.ts'],
  ['bridge'],
  ['define', 'reflect', 'raw'],
  ['hooks', 'kvc', 'string-coding', 'run-loop'],
  ['cli', 'codegen', 'testing'],
  ['index.ts', 'raw.ts', 'generated.ts'],
];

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
  cli: ['codegen'],
};

/**
 * The zones for the rule import-x/no-restricted-paths. Throws for a part of lib/ that has no layer.
 * @returns {{ target: string, from: string, message: string }[]}
 */
function layerZones() {
  const parts = LAYERS.flat();
  const stray = fs.readdirSync(path.join(root, 'lib')).find((name) => !name.startsWith('.') && !parts.includes(name));
  if (stray) throw new Error(`lib/${stray} has no layer. Give it one in scripts/lint/layers.js.`);

  return LAYERS.flatMap((layer, level) =>
    layer.flatMap((part) =>
      LAYERS.slice(level)
        .flat()
        .filter((other) => other !== part && !SIDEWAYS[part]?.includes(other))
        .map((other) => ({ target: `lib/${part}`, from: `lib/${other}`, message: `${other} is not below ${part}.` })),
    ),
  );
}

module.exports = { layerZones };

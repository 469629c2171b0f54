// npm run check:api [-- --update]: compares each entry point's types with its report in api/, so that no released name
// changes unseen.
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../../package.json');
const { ScriptError, main } = require('../commands');
const { root } = require('../native-config');
const { compileTypeScript, installNpmPackages } = require('../setup');

/**
 * @param {string} name
 * @param {string} types
 * @param {boolean} update
 * @returns {boolean} whether the report is now true
 */
function extract(name, types, update) {
  const { Extractor, ExtractorConfig, ExtractorLogLevel } = require('@microsoft/api-extractor');
  const silent = { default: { logLevel: ExtractorLogLevel.None } };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: path.join(root, 'package.json'),
    configObject: {
      projectFolder: root,
      mainEntryPointFilePath: path.join(root, types),
      newlineKind: 'lf',
      compiler: { tsconfigFilePath: path.join(root, 'tsconfig.json') },
      apiReport: {
        enabled: true,
        reportFileName: name,
        reportFolder: path.join(root, 'api'),
        reportTempFolder: path.join(root, '.cache/api'),
        // A type that is only reached through an export is part of the promise too.
        includeForgottenExports: true,
      },
      messages: { extractorMessageReporting: silent, tsdocMessageReporting: silent },
    },
  });
  const result = Extractor.invoke(config, {
    localBuild: update,
    printApiReportDiff: !update,
    messageCallback: (message) => (message.handled = message.logLevel === ExtractorLogLevel.Info),
  });
  return result.succeeded;
}

main(() => {
  installNpmPackages();
  compileTypeScript();
  const update = process.argv.includes('--update');
  fs.mkdirSync(path.join(root, 'api'), { recursive: true });
  const changed = Object.entries(manifest.exports).flatMap(([entry, files]) => {
    // The setup file exports nothing.
    if (typeof files === 'string' || !('types' in files)) return [];
    const name = entry === '.' ? 'index' : path.basename(entry);
    return extract(name, files.types, update) ? [] : [name];
  });
  if (changed.length > 0) {
    throw new ScriptError(
      `The API has changed (${changed.join(', ')}). If that is meant: npm run check:api -- --update`,
    );
  }
  console.log('The reports in api/ are current');
});

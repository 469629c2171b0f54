// npm run make:prebuild [-- <package folder>]: builds the addon into prebuilds/, under the name that Electron's packagers
// look for. Under any other they compile it again.
const path = require('node:path');
const { capture, main, npmTool } = require('./commands');
const { root } = require('./native-config');

main(() => {
  const folder = path.resolve(process.argv[2] ?? root);
  const tags = process.arch === 'arm64' ? ['--tag-armv', '8'] : [];
  capture([
    ...npmTool('prebuildify'),
    '--napi',
    '--strip',
    '--name',
    'node.napi',
    ...tags,
    '--target',
    process.version,
    '--cwd',
    folder,
  ]);
});

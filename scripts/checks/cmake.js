// npm run check:cmake: builds the addon with cmake-js, beside node-gyp's build, and runs the tour on it.
const os = require('node:os');
const path = require('node:path');
const { ScriptError, capture, main, npmTool } = require('../commands');
const { root, toolchain } = require('../native-config');
const { setUp } = require('../setup');

main(() => {
  setUp('cmake');
  const folder = path.join(root, '.cache', toolchain().runtime, 'cmake');
  capture([...npmTool('cmake-js'), 'build', '--out', path.join(folder, 'build')], {
    env: { CMAKE_BUILD_PARALLEL_LEVEL: String(os.availableParallelism()), ...process.env },
  });

  const tour = "require('tsx/cjs'); require('./examples/tour.ts'); console.log(Object.keys(require.cache))";
  const output = capture([process.execPath, '--eval', tour], {
    env: { ...process.env, OBJC_RUNTIME_PREBUILD: folder },
  });
  if (!output.includes(path.join(folder, 'build/Release/objc_runtime.node'))) {
    throw new ScriptError(`The tour did not load the addon that CMake built:\n${output}`);
  }
  console.log('cmake-js: built the addon, and the tour runs on it');
});

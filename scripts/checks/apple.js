// npm run check:apple: all that Linux can show about the Apple build. Nothing made here is run or shipped.
const { checkImports, crossBuild } = require('../apple/cross-build');
const { checkMessengers } = require('../apple/messengers');
const { checkPrivateNames } = require('../apple/private-names');
const { TARGETS, listedSymbols } = require('../apple/sdk');
const { ScriptError, main } = require('../commands');
const { setUp } = require('../setup');

main(() => {
  if (process.platform !== 'linux') throw new ScriptError('This check cross-compiles from Linux. On a Mac: npm test');
  setUp('apple');
  // It needs the build.
  const { checkVectors } = require('../apple/vectors');
  for (const target of TARGETS) {
    const addon = crossBuild(target);
    const imports = checkImports(addon, target);
    const unused = listedSymbols(target.arch).filter(({ symbol }) => !imports.includes(symbol));
    if (unused.length > 0) console.warn(`Listed but unused: ${unused.map(({ symbol }) => symbol).join(' ')}`);
    console.log(`${target.name}: compiled and linked; all ${imports.length} imports are accounted for`);
    console.log(`${target.name}: imports no private symbol, and looks up ${checkPrivateNames(addon, target)} names`);
    console.log(`${target.name}: the messenger agrees with clang for ${checkMessengers(target)} result types`);
    console.log(`${target.name}: ${checkVectors(target)} vectors lie where clang puts them`);
  }
});

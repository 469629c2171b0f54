// npm runs this before it packs the package, and when it installs it from a git URL.
const { main } = require('./commands');
const { compileTypeScript } = require('./setup');

main(compileTypeScript);

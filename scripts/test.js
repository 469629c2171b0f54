// npm test [-- <Jest's arguments>]
const { main, npmTool, run } = require('./commands');
const { setUp } = require('./setup');

main(() => {
  setUp('test');
  run([...npmTool('jest'), ...process.argv.slice(2)]);
});

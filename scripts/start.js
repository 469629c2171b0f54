// npm start
const { main, run } = require('./commands');
const { setUp } = require('./setup');

main(() => {
  setUp();
  run([process.execPath, 'examples/tour.js']);
});

// npm run build
const { main } = require('./commands');
const { compileFixtures } = require('./objc-library');
const { setUp } = require('./setup');

main(() => {
  setUp();
  compileFixtures();
});

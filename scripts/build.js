// npm run build
const { main } = require('./commands');
const { buildFixtures, setUp } = require('./setup');

main(() => {
  setUp();
  buildFixtures();
});

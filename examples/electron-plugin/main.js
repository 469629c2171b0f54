// On a Mac, from the checkout: npm run build && npx electron examples/electron-plugin/main.js
// @ts-expect-error Electron is not a dependency of this project; it provides this module itself.
const { app, BrowserWindow } = require('electron');
const { markTitles } = require('./plugin');

app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 480, height: 200 });
  const marking = markTitles(window, '[staging]');
  window.on('close', () => marking.dispose());
  window.loadURL('data:text/html,<title>Inbox</title><p>The page calls itself Inbox. Look at the title bar.');
});

// On a Mac: npm start -- electron-plugin
// @ts-expect-error Electron is not a dependency of this project; it provides this module itself.
import { app, BrowserWindow } from 'electron';
import { markTitles } from './plugin';

app.whenReady().then(() => {
  const window = new BrowserWindow({ width: 480, height: 200 });
  const marking = markTitles(window, '[staging]');
  window.on('close', () => marking.dispose());
  window.loadURL('data:text/html,<title>Inbox</title><p>The page calls itself Inbox. Look at the title bar.');
});

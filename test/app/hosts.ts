import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { _electron } from 'playwright-core';
import { chromiumPath, openInBrowser, SOFTWARE_WEBGL, WINDOW_SIZE } from '../../scripts/browser.js';
import { findElectron } from '../../src/desktop/find-electron';
import { packageFile } from '../../src/host/package-files';
import { eventually } from './user';

/** The real window. Only the system's own dialogs are stood in for, since no test can click those. */
async function startDesktop({ home, words = [], flags = SOFTWARE_WEBGL }) {
  const app = await _electron.launch({
    executablePath: await findElectron(() => undefined),
    args: [
      ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
      ...flags,
      packageFile('dist/node/desktop.cjs'),
      ...words,
    ],
    cwd: home,
    env: { ...process.env, XDG_CONFIG_HOME: home },
  });
  const page = await app.firstWindow();
  const inMain = (code, value = null) =>
    app.evaluate(
      (given, [source, value]) => (0, eval)(source)(given?.app ? given : process.mainModule.require('electron'), value),
      [String(code), value],
    );
  await inMain(
    ({ BrowserWindow }, { width, height }) => BrowserWindow.getAllWindows()[0].setContentSize(width, height),
    WINDOW_SIZE,
  );
  const answer = (answers) =>
    inMain(({ dialog }, answers) => {
      globalThis.asked = [];
      for (const name of ['showOpenDialog', 'showSaveDialog', 'showMessageBox']) {
        dialog[name] = async (_, options) => (globalThis.asked.push(options.message ?? options.title), answers);
      }
    }, answers);
  return {
    page,
    app,
    inMain,
    async choose(path, open) {
      await answer({ canceled: false, filePath: path, filePaths: [path] });
      await open();
      await eventually(() => inMain(() => globalThis.asked.length)).toBe(1);
    },
    async answerUnsaved(button, act) {
      await answer({ response: ['Save', "Don't save", 'Cancel'].indexOf(button) });
      await act();
      await eventually(() => inMain(() => globalThis.asked.join())).toMatch(/^Save the changes/);
    },
    async download(path, act) {
      await inMain(
        ({ session }, path) => void session.defaultSession.once('will-download', (_, item) => item.setSavePath(path)),
        path,
      );
      await act();
      await eventually(() => existsSync(path)).toBe(true);
    },
    enginePid: () =>
      inMain(
        ({ app }) =>
          app.getAppMetrics().find(({ name, serviceName }) => /Knotwork engine|node\.mojom/.test(name + serviceName))
            .pid,
      ),
    async close() {
      await inMain(({ app }) => void setTimeout(() => app.exit())).catch(() => undefined);
      await app.close().catch(() => undefined);
    },
  };
}

async function startBrowser(options) {
  const { page, server, close } = await openInBrowser(options);
  return {
    page,
    close,
    async choose(path, open) {
      await open();
      await page.getByLabel('Name or path').fill(path);
      await page.keyboard.press('Enter');
      await page.getByLabel('Name or path').waitFor({ state: 'detached' });
    },
    async answerUnsaved(button, act) {
      await act();
      await page
        .getByRole('dialog', { name: /^Save the changes/ })
        .getByRole('button', { name: button, exact: true })
        .click();
    },
    async download(path, act) {
      const [download] = await Promise.all([page.waitForEvent('download'), act()]);
      await download.saveAs(path);
    },
    enginePid() {
      const rows = execFileSync('ps', ['-A', '-o', 'pid=,ppid='], { encoding: 'utf8' }).trim().split('\n');
      return rows.map((row) => row.trim().split(/\s+/).map(Number)).find(([, parent]) => parent === server.pid)[0];
    },
  };
}

export const DESKTOP = { name: 'the Electron window', start: startDesktop, isMissing: false };
export const BROWSER = { name: 'Chromium', start: startBrowser, isMissing: chromiumPath === undefined };

import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { _electron, chromium } from 'playwright-core';
import { expect } from 'vitest';
import { findElectron } from '../../src/desktop/find-electron';
import { packageFile } from '../../src/host/package-files';
import { startKnotwork } from '../support/command-line';

const SOFTWARE_WEBGL = [
  ...['--use-angle=swiftshader', '--ignore-gpu-blocklist', '--enable-unsafe-swiftshader'],
  // All but WebGL is far quicker on the processor than on an imitated graphics card.
  ...['--disable-gpu-rasterization', '--disable-accelerated-2d-canvas', '--disable-gpu-compositing'],
];
const SIZE = { width: 1366, height: 768 };

const chromiumPath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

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
    SIZE,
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
      await expect.poll(() => inMain(() => globalThis.asked.length)).toBe(1);
    },
    async answerUnsaved(button, act) {
      await answer({ response: ['Save', "Don't save", 'Cancel'].indexOf(button) });
      await act();
      await expect.poll(() => inMain(() => globalThis.asked.join())).toMatch(/^Save the changes/);
    },
    async download(path, act) {
      await inMain(
        ({ session }, path) => void session.defaultSession.once('will-download', (_, item) => item.setSavePath(path)),
        path,
      );
      await act();
      await expect.poll(() => existsSync(path), { timeout: 30_000 }).toBe(true);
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

async function startBrowser({ home, words = [], flags = SOFTWARE_WEBGL, deviceScaleFactor = 1 }) {
  const server = startKnotwork(['serve', ...words], { cwd: home, env: { XDG_CONFIG_HOME: home } });
  const browser = await chromium.launch({ executablePath: chromiumPath, args: flags });
  await expect.poll(() => server.printed.stdout, { timeout: 30_000 }).toContain('token=');
  const page = await browser.newPage({ viewport: SIZE, deviceScaleFactor });
  await page.goto(server.printed.stdout.trim());
  return {
    page,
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
      return rows
        .map((row) => row.trim().split(/\s+/).map(Number))
        .find(([, parent]) => parent === server.child.pid)[0];
    },
    async close() {
      await browser.close();
      server.child.kill();
      await server.finished;
    },
  };
}

export const DESKTOP = { name: 'the Electron window', start: startDesktop, isMissing: false };
export const BROWSER = { name: 'Chromium', start: startBrowser, isMissing: chromiumPath === undefined };

import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { chromium } from 'playwright-core';
import { fromRoot } from './project.js';

export const WINDOW_SIZE = { width: 1366, height: 768 };
export const SOFTWARE_WEBGL = [
  ...['--use-angle=swiftshader', '--ignore-gpu-blocklist', '--enable-unsafe-swiftshader'],
  // All but WebGL is far quicker on the processor than on an imitated graphics card.
  ...['--disable-gpu-rasterization', '--disable-accelerated-2d-canvas', '--disable-gpu-compositing'],
];

export const chromiumPath = process.env.PATH.split(delimiter)
  .flatMap((folder) => ['chromium', 'chromium-browser', 'google-chrome'].map((name) => join(folder, name)))
  .find((path) => existsSync(path));

/** `knotwork serve` with these words, open in the system's Chromium, with none of the user's own preferences. */
export async function openInBrowser({ words = [], home, flags = SOFTWARE_WEBGL, ...pageOptions }) {
  if (!chromiumPath) throw new Error('This needs chromium on the PATH.');
  const folder = home ?? mkdtempSync(join(tmpdir(), 'knotwork-home-'));
  const browser = await chromium.launch({ executablePath: chromiumPath, args: flags });
  const server = spawn(process.execPath, [fromRoot('dist/node/cli.cjs'), 'serve', ...words], {
    cwd: folder,
    env: { ...process.env, XDG_CONFIG_HOME: folder },
    stdio: ['ignore', 'pipe', 'ignore'],
  });
  const ended = once(server, 'close');
  const [url] = await Promise.race([once(server.stdout, 'data'), ended]);
  const page = await browser.newPage({ viewport: WINDOW_SIZE, ...pageOptions });
  await page.goto(String(url).trim());
  async function close() {
    await browser.close();
    server.kill();
    await ended;
    if (!home) rmSync(folder, { recursive: true, force: true });
  }
  return { page, server, close };
}

/** Until the run has ended and its result is drawn. */
export async function untilShown(page, timeout = 300_000) {
  await page.locator('.verdict[aria-busy=false]').waitFor({ timeout });
  await page.locator('.stage[aria-busy=false] canvas[data-node]').waitFor({ timeout });
}

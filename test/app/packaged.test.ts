import { spawn, spawnSync } from 'node:child_process';
import { existsSync, mkdirSync } from 'node:fs';
import { chromium } from 'playwright-core';
import { afterAll, beforeAll, describe, expect, it, vi } from 'vitest';
import { WINDOW_IS_OPEN } from '../../src/desktop/window-is-open';
import { packageFile } from '../../src/host/package-files';
import { readSummary } from '../batch/batches';
import { scratchFolder } from '../support/scratch';
import { eventually, waveScan } from './user';

const scratch = scratchFolder();

describe.skipIf(process.platform !== 'linux')('the packaged app', () => {
  let app, page;
  const verdict = () => page.getByRole('status', { name: 'Verdict' }).textContent();

  beforeAll(async () => {
    const builder = packageFile('node_modules/electron-builder/cli.js');
    const flags = ['--config', 'electron.config.ts', '--dir', `-c.directories.output=${scratch.path('release')}`];
    const built = spawnSync(process.execPath, [builder, ...flags], { cwd: packageFile(), encoding: 'utf8' });
    expect(built.status, built.stdout + built.stderr).toBe(0);
    // Its fuses refuse the inspector that Playwright's Electron driver needs, so only the page is driven.
    const words = ['--remote-debugging-port=0', '--disable-gpu', 'mba', scratch.write('first.xyz', waveScan(60))];
    app = spawn(
      scratch.path('release/linux-unpacked/knotwork'),
      [...(process.getuid() === 0 ? ['--no-sandbox'] : []), ...words],
      {
        env: { ...process.env, XDG_CONFIG_HOME: scratch.root },
      },
    );
    let printed = '';
    for (const stream of [app.stdout, app.stderr]) stream.on('data', (text) => (printed += text));
    await vi.waitFor(() => expect(printed).toContain(WINDOW_IS_OPEN), 30_000);
    const browser = await chromium.connectOverCDP(/ws:\S+/.exec(printed)[0], { noDefaults: true });
    [page] = browser.contexts()[0].pages();
  }, 240_000);
  afterAll(() => app?.kill('SIGKILL'));

  it('runs a graph on a scan', () => eventually(verdict).toMatch(/control points/));

  it("fills a batch's table, and opens a row", async () => {
    mkdirSync(scratch.path('site'));
    scratch.write('site/<b>small.xyz', waveScan(12));
    scratch.write('site/large.xyz', waveScan(400));
    scratch.write('site/none.xyz', '');
    await page.getByRole('button', { name: 'Batch', exact: true }).click();
    await page.getByLabel('Scans', { exact: true }).fill(scratch.path('site'));
    await page.getByRole('button', { name: 'Run batch' }).click();
    await page.getByRole('button', { name: 'Show in folder' }).waitFor({ timeout: 60_000 });
    expect(await page.getByRole('status', { name: 'Batch progress' }).textContent()).toBe('2 of 3 done, 1 failed');
    expect(await page.getByRole('row', { name: /none.xyz/ }).textContent()).toMatch(/it is empty/);
    expect(existsSync(scratch.path('site-fitted/large/surface.step'))).toBe(true);
    await page.getByRole('button', { name: '<b>small.xyz' }).click();
    const { controlPoints } = readSummary(scratch.path('site-fitted')).find(({ scan }) => scan === '<b>small.xyz');
    await eventually(verdict).toContain(` ${controlPoints} control points`);
  });
});

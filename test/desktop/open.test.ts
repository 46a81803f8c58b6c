import { chmodSync, mkdirSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, it, onTestFinished } from 'vitest';
import { fetchElectron } from '../../src/desktop/find-electron';
import { startKnotwork } from '../support/command-line';
import { scratchFolder } from '../support/scratch';

const scratch = scratchFolder();

function folderWith(folder, name, content) {
  mkdirSync(scratch.path(folder));
  const path = scratch.write(`${folder}/${name}`, content);
  chmodSync(path, 0o755);
  return dirname(path);
}

describe.runIf(process.platform === 'linux')('knotwork open', () => {
  const broken = folderWith('broken', 'electron', '#!/bin/sh\necho "[1:FATAL:x.cc] No usable sandbox" >&2\nexit 1\n');
  it.each([
    ['there is no display', { DISPLAY: '', WAYLAND_DISPLAY: '' }],
    ['Electron is not installed', { DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: scratch.root }],
    ['Electron did not start (No usable sandbox)', { DISPLAY: 'unused', ELECTRON_OVERRIDE_DIST_PATH: broken }],
  ])('serves instead, and says in one line that %s', async (reason, env) => {
    const { child, printed } = startKnotwork(['open'], { env });
    onTestFinished(() => child.kill());
    await expect.poll(() => printed.stdout, { timeout: 30_000 }).toContain('\n');
    expect(printed.stderr.split('\n')[0]).toBe(
      `The desktop app cannot start: ${reason}. Serving the same editor instead.`,
    );
    expect((await fetch(printed.stdout.trim())).status).toBe(200);
  });
});

describe("fetching Electron's program", () => {
  it('gives up on a download that stalls', async () => {
    const stalled = folderWith('stalled', 'install.js', 'setInterval(() => {}, 1000)');
    await expect(fetchElectron(stalled, undefined, 200)).rejects.toThrow('does not answer');
  });

  it('tells a failed download from a Node that is too old', async () => {
    await expect(fetchElectron(folderWith('offline', 'install.js', 'process.exit(1)'))).rejects.toThrow(
      'could not be downloaded',
    );
    await expect(fetchElectron(folderWith('old', 'install.js', 'throw "ERR_REQUIRE_ESM"'))).rejects.toThrow(
      'needs a newer Node',
    );
  });
});

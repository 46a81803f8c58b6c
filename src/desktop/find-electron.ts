import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { UserError } from '../base/user-error';
import { packageFile } from '../host/package-files';

const STALLED_MS = 15_000;

/** Electron's program. Its npm package would fetch that on first use with no time limit, so we do it here. */
export async function findElectron(onFetch: () => void, signal?: AbortSignal): Promise<string> {
  const folder = packageFolder();
  if (folder && !process.env.ELECTRON_OVERRIDE_DIST_PATH && !installedProgram(folder)) {
    onFetch();
    await fetchElectron(folder, signal);
  }
  const program = installedProgram(folder);
  if (!program) throw new UserError('Electron is not installed');
  return program;
}

function packageFolder(): string | undefined {
  try {
    return dirname(createRequire(packageFile('package.json')).resolve('electron/package.json'));
  } catch {
    return undefined;
  }
}

function installedProgram(folder?: string): string | undefined {
  const pathFile = folder && join(folder, 'path.txt');
  const name = pathFile && existsSync(pathFile) ? readFileSync(pathFile, 'utf8') : 'electron';
  const dist = process.env.ELECTRON_OVERRIDE_DIST_PATH || (folder && join(folder, 'dist'));
  return dist && existsSync(join(dist, name)) ? join(dist, name) : undefined;
}

/** A slow download may take as long as it needs; one whose files stop growing is given up. */
export async function fetchElectron(folder: string, signal?: AbortSignal, stalledMs = STALLED_MS): Promise<void> {
  const scratch = mkdtempSync(join(tmpdir(), 'knotwork-electron-'));
  const installer = spawn(process.execPath, [join(folder, 'install.js')], {
    env: { ...process.env, TMPDIR: scratch, TEMP: scratch, TMP: scratch },
    stdio: ['ignore', 'ignore', 'pipe'],
    signal,
  });
  let [complaints, bytes] = ['', 0];
  installer.stderr.on('data', (text: Buffer) => (complaints += text.toString()));
  const watch = setInterval(() => {
    const now = bytesIn(scratch) + bytesIn(join(folder, 'dist'));
    if (now === bytes) installer.kill();
    bytes = now;
  }, stalledMs);
  try {
    const [status] = (await once(installer, 'close')) as [number | null];
    if (status === 0) return;
    if (status === null) throw new UserError("Electron's download does not answer");
    const isTooOld = /ERR_REQUIRE_ESM|SyntaxError/.test(complaints);
    throw new UserError(
      isTooOld ? `Electron's installer needs a newer Node than ${process.version}` : 'Electron could not be downloaded',
    );
  } finally {
    clearInterval(watch);
    rmSync(scratch, { recursive: true, force: true });
  }
}

function bytesIn(path: string): number {
  try {
    const status = statSync(path);
    return status.isFile() ? status.size : readdirSync(path).reduce((sum, name) => sum + bytesIn(join(path, name)), 0);
  } catch {
    return 0;
  }
}

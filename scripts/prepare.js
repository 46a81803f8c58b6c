import { spawnSync } from 'node:child_process';
import { existsSync, readFileSync, statSync } from 'node:fs';
import { fromRoot, sourceHash } from './project.js';

/** Runs a program in the project's folder, and ends this process if it fails. */
export function runOrExit(program, args, options = {}) {
  const { status, error } = spawnSync(program, args, { cwd: fromRoot(), stdio: 'inherit', ...options });
  if (error) console.error(`Cannot start ${program}: ${error.message}`);
  if (status !== 0) process.exit(status ?? 1);
}

function isInstalled() {
  const record = fromRoot('node_modules/.package-lock.json');
  if (!existsSync(record) || !existsSync(fromRoot('node_modules/vite'))) return false;
  if (statSync(record).mtimeMs >= statSync(fromRoot('package-lock.json')).mtimeMs) return true;
  const [wanted, installed] = [fromRoot('package-lock.json'), record].map(
    (file) => JSON.parse(readFileSync(file, 'utf8')).packages,
  );
  return Object.entries(wanted).every(
    ([path, { version, optional }]) => !path || optional || installed[path]?.version === version,
  );
}

function isBuilt() {
  const stamp = fromRoot('dist/node/build-id');
  return existsSync(stamp) && readFileSync(stamp, 'utf8') === sourceHash();
}

/** Installs and builds, as far as that is needed. This file needs nothing but Node. */
export function ensureBuilt() {
  if (Number(process.versions.node.split('.')[0]) < 20) {
    console.error(`Knotwork needs Node 20 or later, and this is ${process.version}. Install a newer Node.`);
    process.exit(1);
  }
  if (!isInstalled()) {
    console.error('Installing…');
    const args = ['ci', '--include=dev', '--ignore-scripts', '--no-audit', '--no-fund', '--loglevel=error'];
    runOrExit('npm', args, { shell: process.platform === 'win32' });
  }
  if (!isBuilt()) {
    console.error('Building…');
    runOrExit(process.execPath, [fromRoot('scripts/build.js')]);
  }
}

import { spawnSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { packageFile } from '../../src/host/package-files';

export const CLI = packageFile('dist/node/cli.cjs');

export const isInstalled = (program) => !spawnSync(program, ['--version']).error;

/** Runs a shell command in `folder`, and gives what it printed. */
export function shell(command, folder) {
  const { status, stdout, stderr } = spawnSync(command, { cwd: folder, encoding: 'utf8', shell: true });
  if (status !== 0) throw new Error(`${command} failed: ${stderr}`);
  return stdout;
}

/** The whole process of `knotwork run`, with no cache and only surface.json. It gives the report. */
export function runWhole(words, settings, folder, nodeFlags = '') {
  const sets = ['outputs=json', ...settings].map((setting) => `--set ${setting}`).join(' ');
  // Not the shell's last command, since on Linux a process that takes another's place inherits its peak memory.
  shell(`"${process.execPath}" ${nodeFlags} "${CLI}" run ${words} --no-cache ${sets} && exit`, folder);
  return JSON.parse(readFileSync(join(folder, 'out/report.json'), 'utf8'));
}

import { spawnSync } from 'node:child_process';

/** Tests that need another program use `test.skipIf(!hasProgram(name))`. */
export const hasProgram = (name) => !spawnSync(name, ['--version']).error;

export function outputOf(name, args, input = '') {
  const { status, stdout, stderr } = spawnSync(name, args, { input, encoding: 'utf8', maxBuffer: 2 ** 28 });
  if (status !== 0 || stderr) throw new Error(`${name} failed: ${stderr}`);
  return stdout;
}

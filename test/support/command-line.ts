import { spawn } from 'node:child_process';
import { packageFile } from '../../src/host/package-files';

/** Starts the built command. `finished` gives its status and what it printed. */
export function startKnotwork(args, { cwd = undefined, env = {} } = {}) {
  const child = spawn(process.execPath, [packageFile('dist/node/cli.cjs'), ...args], {
    cwd,
    env: { ...process.env, ...env },
  });
  const printed = { stdout: '', stderr: '' };
  for (const name of ['stdout', 'stderr'])
    child[name].setEncoding('utf8').on('data', (text) => (printed[name] += text));
  const finished = new Promise((resolve) => child.on('close', (status) => resolve({ status, ...printed })));
  return { child, printed, finished };
}

export const knotwork = (args, options = {}) => startKnotwork(args, options).finished;

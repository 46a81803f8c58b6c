import { spawn } from 'node:child_process';
import { UserError } from '../base/user-error';
import { packageFile } from '../host/package-files';
import type { Launch } from '../session/protocol';
import { findElectron } from './find-electron';
import { WINDOW_IS_OPEN } from './window-is-open';

const PATIENCE_MS = 45_000;

/** Runs the desktop app until it is closed, and gives its status. If no window opens, the error says why. */
export async function runApp({ graph, scans }: Launch, onFetch: () => void, signal: AbortSignal): Promise<number> {
  const { DISPLAY, WAYLAND_DISPLAY } = process.env;
  if (process.platform === 'linux' && !DISPLAY && !WAYLAND_DISPLAY) throw new UserError('there is no display');
  const program = await findElectron(onFetch, signal);
  // Chromium's sandbox refuses to start as root.
  const flags = process.getuid?.() === 0 ? ['--no-sandbox'] : [];
  const words = [packageFile('dist', 'node', 'desktop.cjs'), ...(graph ? [graph] : []), ...scans];
  const app = spawn(program, [...flags, ...words], {
    // Terminals inside editors that are built on Electron may set this, and no window would open.
    env: { ...process.env, ELECTRON_RUN_AS_NODE: undefined },
    stdio: ['ignore', 'pipe', 'pipe'],
    signal,
    killSignal: 'SIGKILL',
  });
  let [complaints, isOpen] = ['', false];
  const patience = setTimeout(() => isOpen || app.kill('SIGKILL'), PATIENCE_MS);
  app.stdout.on('data', (text: Buffer) => (isOpen ||= text.includes(WINDOW_IS_OPEN)));
  app.stderr.on('data', (text: Buffer) => isOpen || (complaints += text.toString()));
  const status = await new Promise<number | null>((resolve) => {
    app.on('exit', (code) => setTimeout(resolve, isOpen ? 0 : 100, code));
    app.on('error', ({ message }) => {
      complaints = message;
      resolve(null);
    });
  });
  clearTimeout(patience);
  if (isOpen) return status ?? 1;
  throw new UserError(`Electron did not start (${causeIn(complaints)})`);
}

function causeIn(complaints: string): string {
  const lines = complaints.split('\n').filter((line) => line.trim());
  const telling = lines.find((line) => /FATAL|shared librar|\$DISPLAY/.test(line)) ?? lines.at(-1);
  return telling?.replace(/^\[.*?\]\s*/, '').slice(0, 160) ?? 'it opened no window';
}

import type { Command } from 'commander';
import { UserError } from '../../base/user-error';
import { interruptSignal } from '../interrupt';
import { complain } from '../terminal';
import { checkedLaunch, serveUntil } from './serve';

export function addOpenCommand(program: Command): void {
  program
    .command('open')
    .description('open the desktop app')
    .argument('[graph]', 'a graph file, or the name of a bundled graph; without one, a scan picks its own')
    .argument('[scan...]', 'the scans to read')
    .action(open);
}

async function open(graph: string | undefined, scans: string[]): Promise<void> {
  const launch = await checkedLaunch(graph, scans);
  const signal = interruptSignal();
  const { runApp } = await import('../../desktop/start-app');
  try {
    process.exitCode = await runApp(launch, () => complain('Fetching Electron, this once.'), signal);
  } catch (error) {
    signal.throwIfAborted();
    if (!(error instanceof UserError)) throw error;
    complain(`The desktop app cannot start: ${error.message}. Serving the same editor instead.`);
    await serveUntil(signal, 0, launch);
  }
  signal.throwIfAborted();
}

import { Command, CommanderError } from 'commander';
import { messageOf, UsageError } from '../base/user-error';
import { BUILD } from '../host/build-info';
import { addBatchCommand } from './commands/batch';
import { addCheckCommand } from './commands/check';
import { addGraphsCommand } from './commands/graphs';
import { addHeightCommand } from './commands/height';
import { addInfoCommand } from './commands/info';
import { addNodesCommand } from './commands/nodes';
import { addOpenCommand } from './commands/open';
import { addRunCommand } from './commands/run';
import { addServeCommand } from './commands/serve';
import { addWorkerCommand } from './commands/worker';
import { Interrupted } from './interrupt';
import { complain, EXIT } from './terminal';

const COMMANDS = [
  addRunCommand,
  addBatchCommand,
  addWorkerCommand,
  addInfoCommand,
  addHeightCommand,
  addGraphsCommand,
  addNodesCommand,
  addCheckCommand,
  addOpenCommand,
  addServeCommand,
];

export async function runProgram(argv: readonly string[]): Promise<void> {
  // A reader such as `head` may leave early, and the files should still be written.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => undefined);
  const program = new Command('knotwork')
    .description('Turns 3D scans into smooth, compact spline surfaces.')
    .version(BUILD.version)
    .showHelpAfterError('Add --help to see how it is used.')
    .addHelpText('after', '\nStart with:\n  knotwork info scan.las\n  knotwork run auto scan.las --out out')
    .exitOverride();
  for (const add of COMMANDS) add(program);
  try {
    await program.parseAsync(argv);
  } catch (error) {
    process.exitCode = statusFor(error);
  }
}

function statusFor(error: unknown): number {
  if (error instanceof CommanderError) return error.exitCode === 0 ? EXIT.done : EXIT.usage;
  if (error instanceof Interrupted) {
    complain('Interrupted.');
    return error.status;
  }
  complain(`error: ${messageOf(error)}`);
  return error instanceof UsageError ? EXIT.usage : EXIT.failed;
}

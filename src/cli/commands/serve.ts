import { once } from 'node:events';
import { access } from 'node:fs/promises';
import type { Command } from 'commander';
import { catalogue } from '../../../nodes';
import { fileError } from '../../base/files/file-error';
import { withScans } from '../../engine/graph/settings';
import { openGraph } from '../../host/graph-files';
import { readLaunch } from '../../session/launch';
import type { Launch } from '../../session/protocol';
import { interruptSignal } from '../interrupt';
import { wholeNumber } from '../options';
import { complain, print } from '../terminal';

export function addServeCommand(program: Command): void {
  program
    .command('serve')
    .description("serve the editor to this computer's browser, and print its address")
    .argument('[graph]', 'a graph file, or the name of a bundled graph')
    .argument('[scan...]', 'the scans to read')
    .option('--port <n>', 'the port; 0 takes a free one', wholeNumber(0, 65_535), 0)
    .action(async (graph: string | undefined, scans: string[], { port }: { port: number }) =>
      serveUntil(interruptSignal(), port, await checkedLaunch(graph, scans)),
    );
}

/** A wrong name is told in the terminal, before any window opens. */
export async function checkedLaunch(graph: string | undefined, scans: readonly string[]): Promise<Launch> {
  const launch = readLaunch(graph === undefined ? [] : [graph, ...scans]);
  if (launch.graph) withScans((await openGraph(launch.graph)).graph, catalogue, launch.scans);
  for (const scan of launch.scans) {
    await access(scan).catch((error: unknown) => {
      throw fileError(error, 'read', scan);
    });
  }
  return launch;
}

export async function serveUntil(signal: AbortSignal, port: number, launch: Launch): Promise<void> {
  const { serve } = await import('../../server/serve');
  const serving = await serve(port, launch);
  print(serving.url);
  complain('Open that address in a browser. Ctrl+C stops Knotwork.');
  if (!signal.aborted) await once(signal, 'abort');
  await serving.close();
  signal.throwIfAborted();
}

import { availableParallelism } from 'node:os';
import { join, resolve } from 'node:path';
import type { Row } from '../batch/task';
import { SUMMARY_FILES } from '../batch/summary-files';
import { configure } from '../host/configure';
import type { Arguments } from './protocol';

const TELL_EVERY_MS = 150;

/** Runs a batch for the editor, and tells it the rows that have changed. It gives the path of the overview. */
export async function runEditorBatch(
  { opened, scans, out, against }: Arguments<'batch'>,
  home: string,
  signal: AbortSignal,
  tell: (rows: readonly Row[]) => void,
): Promise<string> {
  const graph = configure(opened.graph, [], []);
  const request = { ...opened, graph, sources: [resolve(home, scans)], out: resolve(home, out), against };
  const [{ runBatch }, { LocalExecutor }] = await Promise.all([
    import('../batch/run-batch'),
    import('../batch/local-executor'),
  ]);
  const executor = new LocalExecutor(availableParallelism());
  const changed: Row[] = [];
  const flush = (): unknown => changed.length > 0 && tell(changed.splice(0));
  const timer = setInterval(flush, TELL_EVERY_MS);
  try {
    // With one source and no watching, whatever could be a warning is an error.
    await runBatch(request, executor, { signal, onRow: (row) => changed.push(row), warn: () => undefined });
    return join(request.out, SUMMARY_FILES.page);
  } finally {
    clearInterval(timer);
    flush();
    await executor.close();
  }
}

import { createHash, randomBytes } from 'node:crypto';
import { readdir, rename, rm, rmdir } from 'node:fs/promises';
import { basename, join } from 'node:path';
import { isDeepStrictEqual } from 'node:util';
import { catalogue } from '../../nodes';
import { fileError } from '../base/files/file-error';
import { readText } from '../base/files/read-text';
import { writeAtomically } from '../base/files/write-atomically';
import { messageOf, UserError } from '../base/user-error';
import { FileHashes } from '../engine/cache/file-hashes';
import { paramsInForce } from '../engine/graph/settings';
import type { Report } from '../engine/run/report';
import { BUILD } from '../host/build-info';
import type { Engine } from '../host/engine';
import { pathsOf, withPaths } from '../host/graph-files';
import { readReceipt, RECEIPT_FILE, receiptText, sizesOf, type Receipt } from './receipt';
import type { Outcome, Task } from './task';

const DRAFT = '.knotwork-draft-';
const hashes = new FileHashes();

/**
 * Runs a task unless its folder already holds its results. They are made in a draft folder and then moved in, so a
 * failure leaves the earlier ones, and a kill at any moment leaves a folder that the next run completes.
 */
export async function runTask(task: Task, engine: Engine, signal: AbortSignal): Promise<Outcome> {
  const { folder } = task;
  const draft = join(folder, DRAFT + randomBytes(6).toString('hex'));
  try {
    await removeDrafts(folder);
    const [key, earlier] = [await keyOf(task, signal), await readReceipt(folder)];
    const finished = earlier?.key === key && (await finishedOutcome(folder, earlier));
    if (finished) return finished;
    const record = await engine.run({ name: task.graphName, graph: task.graph }, { signal });
    const failures = record.failures().map(({ message }) => message);
    if (failures.length > 0) throw new UserError([...new Set(failures)].join(' '));
    const { report, files } = await engine.write(record, draft, signal);
    if (report.errors.length > 0) throw new UserError(report.errors.join(' '));
    const names = files.map((file) => basename(file));
    await moveIn(task, draft, { key, files: await sizesOf(draft, names) }, earlier);
    return outcomeOf(report, names);
  } catch (error) {
    return { state: 'failed', error: messageOf(fileError(error, 'write', folder)).replaceAll(draft, folder) };
  } finally {
    await rm(draft, { recursive: true, force: true }).catch(() => undefined);
    // Only if it is empty.
    await rmdir(folder).catch(() => undefined);
  }
}

async function removeDrafts(folder: string): Promise<void> {
  const names = await readdir(folder).catch(() => []);
  for (const name of names) if (name.startsWith(DRAFT)) await rm(join(folder, name), { recursive: true, force: true });
}

/** Of all that the results depend on. Moving a node on the canvas changes nothing. */
async function keyOf({ graph, graphName }: Task, signal: AbortSignal): Promise<string> {
  const contents = new Map<string, string>();
  for (const path of pathsOf(graph))
    contents.set(path, `${basename(path)} ${await (await hashes.of(path, signal)).hash}`);
  const nodes = withPaths(graph, (path) => contents.get(path) ?? path).nodes.map((node) => {
    const definition = catalogue.get(node.type);
    return [node.id, node.type, node.bypassed === true, definition && paramsInForce(node, definition)];
  });
  return createHash('sha256')
    .update(JSON.stringify([BUILD.version, graphName, nodes, graph.links]))
    .digest('hex');
}

async function finishedOutcome(folder: string, { files }: Receipt): Promise<Outcome | undefined> {
  const names = Object.keys(files);
  if (!isDeepStrictEqual(await sizesOf(folder, names), files)) return undefined;
  try {
    return {
      ...outcomeOf(JSON.parse(await readText(join(folder, 'report.json'))) as Report, names),
      wasFinished: true,
    };
  } catch {
    return undefined;
  }
}

export function outcomeOf({ inputs, fit, change, warnings }: Report, files: string[]): Outcome & { state: 'done' } {
  return {
    state: 'done',
    points: inputs.findLast(({ points }) => points !== undefined)?.points,
    fit,
    change,
    warnings,
    files,
  };
}

/** Everything that needs space is written before anything is replaced. */
async function moveIn(task: Task, draft: string, receipt: Omit<Receipt, 'scan'>, earlier?: Receipt): Promise<void> {
  const { folder } = task;
  const [unfinished, finished] = [join(draft, '.unfinished'), join(draft, '.finished')];
  await writeAtomically(unfinished, receiptText(task, { files: { ...earlier?.files, ...receipt.files } }));
  await writeAtomically(finished, receiptText(task, receipt));
  await rename(unfinished, join(folder, RECEIPT_FILE));
  for (const name of Object.keys(receipt.files)) await rename(join(draft, name), join(folder, name));
  // What an earlier run wrote in other formats would now belie the rest. The user's own files stay.
  for (const name of Object.keys(earlier?.files ?? {})) {
    if (!Object.hasOwn(receipt.files, name)) await rm(join(folder, name), { force: true });
  }
  await rename(finished, join(folder, RECEIPT_FILE));
}

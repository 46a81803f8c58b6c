import { createHash } from 'node:crypto';
import { basename, extname } from 'node:path';
import { mapValues } from '../../base/own';
import { UserError } from '../../base/user-error';
import type { Cache } from '../cache/cache';
import { FileHashes, type FileHash } from '../cache/file-hashes';
import type { NodeDefinition } from '../define-node';
import { isPath } from '../param';
import type { ThreadPool } from '../threads/thread-pool';
import { computeNode, type Computed } from './compute-node';
import type { DoneEvent, Slots } from './events';

export interface NodeTask {
  readonly definition: NodeDefinition;
  readonly inputs: Slots;
  /** Complete, with paths absolute. */
  readonly params: Record<string, unknown>;
  readonly signal: AbortSignal;
  readonly onStart: () => void;
  readonly onProgress: (share: number) => void;
}

export type NodeResult = Omit<DoneEvent, 'kind' | 'node' | 'rounds'>;

/** Past this many bytes, a file is sure to keep every thread busy. */
const LARGE_FILE = 2 ** 21;

/** Runs one node, or takes its result from the cache. */
export class NodeRunner {
  private readonly hashes = new FileHashes();
  private latest: Promise<unknown> = Promise.resolve();

  constructor(
    readonly pool: ThreadPool,
    private readonly cache?: Cache<Computed>,
  ) {}

  /** Nodes take turns, even across runs: each can use every core, and their memory does not add up. */
  run(task: NodeTask): Promise<NodeResult> {
    const result = this.latest.then(() => this.runNow(task));
    this.latest = result.then(
      () => undefined,
      () => undefined,
    );
    return result;
  }

  /** Waits for a cancelled node to notice, and to clear up after itself. */
  async idle(): Promise<void> {
    await this.latest;
  }

  private async runNow({ definition, inputs, params, signal, onStart, onProgress }: NodeTask): Promise<NodeResult> {
    signal.throwIfAborted();
    onStart();
    const started = performance.now();
    const files = new Map<string, FileHash>();
    for (const [name, value] of Object.entries(params)) {
      if (isPath(definition.params[name]) && value) files.set(name, await this.hashes.of(value as string, signal));
    }
    if ([...files.values()].some(({ bytes }) => bytes > LARGE_FILE)) this.pool.startWorkers();
    // With no cache to ask, the files are hashed while the node reads them.
    let key: string | undefined;
    const known = await this.cache?.get((key = await keyOf(definition, inputs, params, files)), signal);
    const parallel = (onKernel: (share: number) => void): ReturnType<ThreadPool['parallel']> =>
      this.pool.parallel(signal, onKernel);
    const computed = known ?? (await computeNode(definition, inputs, params, { parallel, progress: onProgress }));
    key ??= await keyOf(definition, inputs, params, files);
    for (const file of files.values()) {
      if (await this.hashes.hasChanged(file)) {
        throw new UserError(`${file.path} changed while it was being read. Run again once it is completely written.`);
      }
    }
    const ms = performance.now() - started;
    if (!known) await this.cache?.set(key, computed, signal);
    const { notes } = computed;
    const cached = known !== undefined;
    const outputs = mapValues(computed.outputs, (output, name) => ({ ...output, key: `${key}.${name}`, cached }));
    const sources = [];
    for (const { path, hash } of files.values())
      sources.push({ name: basename(path), hash: await hash, ...notes.input });
    if (notes.input?.name)
      sources.push({ name: notes.input.name, hash: digest([definition.type, params]), ...notes.input });
    return { inputs, outputs, notes, sources, cached, ms };
  }
}

/** A file counts by its content, and by its ending, which settles the format where the content cannot. */
async function keyOf(
  { type, version }: NodeDefinition,
  inputs: Slots,
  params: Record<string, unknown>,
  files: ReadonlyMap<string, FileHash>,
): Promise<string> {
  const contents = { ...params };
  for (const [name, { hash, path }] of files) contents[name] = [await hash, extname(path).toLowerCase()];
  return digest([type, version, contents, mapValues(inputs, ({ key }) => key)]);
}

function digest(value: unknown): string {
  return createHash('sha256').update(JSON.stringify(value)).digest('hex');
}

import { stat } from 'node:fs/promises';
import { availableParallelism, homedir, totalmem } from 'node:os';
import { join } from 'node:path';
import { fromEvent, lastValueFrom, NEVER, takeUntil, tap, type Observable } from 'rxjs';
import { catalogue } from '../../nodes';
import { DiskCache } from '../engine/cache/disk-cache';
import { MemoryCache } from '../engine/cache/memory-cache';
import type { Graph } from '../engine/graph/graph-file';
import type { Computed } from '../engine/run/compute-node';
import type { RunEvent } from '../engine/run/events';
import { NodeRunner } from '../engine/run/node-runner';
import { RunRecord } from '../engine/run/run-record';
import { schedule } from '../engine/run/scheduler';
import { writeOutputs, type Written } from '../engine/run/write-outputs';
import { ThreadPool } from '../engine/threads/thread-pool';
import { BUILD } from './build-info';
import { pathsOf, type OpenGraph } from './graph-files';
import { packageFile } from './package-files';

export interface EngineOptions {
  readonly cache: 'memory' | 'disk' | 'none';
  readonly threads?: number;
}

export interface RunOptions {
  readonly signal?: AbortSignal;
  readonly onEvent?: (event: RunEvent) => void;
}

const DISK_CACHE_BYTES = 2 * 2 ** 30;
/** Past this, more threads mostly wait for memory, and each takes time to start. */
const MOST_THREADS_BY_DEFAULT = 16;

/** The scheduler with Knotwork's nodes, threads and a cache: what every host runs graphs on. */
export class Engine {
  readonly pool: ThreadPool;
  private readonly runner: NodeRunner;
  private readonly disk?: DiskCache<Computed>;

  constructor({ cache, threads = Math.min(MOST_THREADS_BY_DEFAULT, availableParallelism()) }: EngineOptions) {
    this.pool = new ThreadPool(packageFile('dist', 'node', 'worker.cjs'), threads);
    if (cache === 'disk') this.disk = new DiskCache(cacheFolder(), DISK_CACHE_BYTES, BUILD.id);
    this.runner = new NodeRunner(this.pool, cache === 'memory' ? new MemoryCache(totalmem() / 4) : this.disk);
  }

  /** Subscribing runs the graph, and unsubscribing cancels it. It writes no file. */
  events(graph: Graph): Observable<RunEvent> {
    return schedule(graph, catalogue, this.runner);
  }

  /** Runs to the end. It rejects when cancelled; nodes that fail are in the record. */
  async run({ name, graph }: OpenGraph, { signal, onEvent }: RunOptions = {}): Promise<RunRecord> {
    signal?.throwIfAborted();
    const record = new RunRecord(name, graph, catalogue);
    const followed = this.events(graph).pipe(
      tap((event) => record.add(event)),
      tap((event) => onEvent?.(event)),
      takeUntil(signal ? fromEvent(signal, 'abort') : NEVER),
    );
    await lastValueFrom(followed, { defaultValue: undefined });
    signal?.throwIfAborted();
    return record;
  }

  write(record: RunRecord, folder: string, signal?: AbortSignal): Promise<Written> {
    const isInput = async (path: string): Promise<boolean> => {
      const [target, ...inputs] = await Promise.all([path, ...pathsOf(record.graph)].map(identityOf));
      return target !== undefined && inputs.includes(target);
    };
    return writeOutputs(record, catalogue, { folder, signal, isInput, parallel: this.pool.parallel(signal) });
  }

  async close(): Promise<void> {
    await this.runner.idle();
    await Promise.all([this.pool.close(), this.disk?.trim()]);
  }
}

function identityOf(path: string): Promise<string | undefined> {
  return stat(path, { bigint: true }).then(
    ({ dev, ino }) => `${dev} ${ino}`,
    () => undefined,
  );
}

function cacheFolder(): string {
  const { KNOTWORK_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return KNOTWORK_CACHE_DIR || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'knotwork');
}

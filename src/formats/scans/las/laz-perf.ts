import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';

/** What is used of the module. */
interface LazPerf {
  readonly HEAPU8: Uint8Array;
  _malloc(bytes: number): number;
  _free(address: number): void;
  readonly ChunkDecoder: new () => {
    open(pointFormat: number, recordBytes: number, chunk: number): void;
    getPoint(target: number): void;
    delete(): void;
  };
}

let loaded: LazPerf | undefined;
let compiled: WebAssembly.Module | undefined;

/** The decoder reads a few bytes past a chunk. */
const SLACK_BYTES = 64;

/** The plain records in a compressed chunk, or undefined if it is damaged. */
export function expandChunk(
  chunk: Uint8Array,
  { count, pointFormat, recordBytes }: { count: number; pointFormat: number; recordBytes: number },
): Uint8Array | undefined {
  const lazPerf = (loaded ??= load());
  try {
    const source = lazPerf._malloc(chunk.length + SLACK_BYTES);
    const target = lazPerf._malloc(count * recordBytes);
    if (source === 0 || target === 0) throw new RangeError('out of memory');
    lazPerf.HEAPU8.fill(0, source + chunk.length, source + chunk.length + SLACK_BYTES).set(chunk, source);
    const decoder = new lazPerf.ChunkDecoder();
    decoder.open(pointFormat, recordBytes, source);
    for (let point = 0; point < count; point++) decoder.getPoint(target + point * recordBytes);
    const records = lazPerf.HEAPU8.slice(target, target + count * recordBytes);
    decoder.delete();
    lazPerf._free(source);
    lazPerf._free(target);
    return records;
  } catch {
    // After a fault, its heap cannot be trusted.
    loaded = undefined;
    return undefined;
  }
}

/** Without waiting, since a kernel cannot; and without the messages and process handlers that it comes with. */
function load(): LazPerf {
  const require = createRequire(import.meta.url);
  const { createLazPerf } = require('laz-perf') as { createLazPerf: (module: object) => Promise<unknown> };
  const code = (compiled ??= new WebAssembly.Module(readFileSync(require.resolve('laz-perf/lib/node/laz-perf.wasm'))));
  const module = {
    print: () => undefined,
    printErr: () => undefined,
    instantiateWasm(imports: WebAssembly.Imports, receive: (instance: WebAssembly.Instance) => void) {
      const instance = new WebAssembly.Instance(code, imports);
      receive(instance);
      return instance.exports;
    },
  };
  const emitter: NodeJS.EventEmitter = process;
  const before = ['uncaughtException', 'unhandledRejection'].map((event) => [event, emitter.listeners(event)] as const);
  createLazPerf(module).catch(() => undefined);
  for (const [event, known] of before) {
    for (const added of emitter.listeners(event)) if (!known.includes(added)) emitter.off(event, added as () => void);
  }
  return module as unknown as LazPerf;
}

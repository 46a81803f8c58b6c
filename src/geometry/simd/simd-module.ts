const PAGE_BYTES = 65_536;
/** Below this lie the module's own constants. */
const FIRST_FREE_BYTE = 4096;

/**
 * A WebAssembly module with a memory of its own, one per thread, compiled on first use. It cannot see shared arrays,
 * so a kernel copies its chunk in and its result out, which costs little beside the loops that are worth putting there.
 */
export class SimdModule<Exports> {
  private instance?: { readonly exports: Exports; readonly memory: WebAssembly.Memory };

  constructor(private readonly base64: string) {}

  get exports(): Exports {
    return this.load().exports;
  }

  /** Arrays of these lengths in the module's memory, with any content. They last until the next call. */
  arrays(...lengths: number[]): Float64Array[] {
    const { memory } = this.load();
    const offsets = [FIRST_FREE_BYTE];
    for (const length of lengths) offsets.push(offsets[offsets.length - 1] + 64 * Math.ceil(length / 8));
    const missing = offsets[lengths.length] - memory.buffer.byteLength;
    if (missing > 0) memory.grow(Math.ceil(missing / PAGE_BYTES));
    return lengths.map((length, index) => new Float64Array(memory.buffer, offsets[index], length));
  }

  private load(): NonNullable<typeof this.instance> {
    if (!this.instance) {
      const binary = Uint8Array.from(atob(this.base64), (character) => character.charCodeAt(0));
      // Growing an unshared memory detaches its buffer, after which V8 checks every typed array access of the thread.
      const memory = new WebAssembly.Memory({ initial: 1, maximum: 32_768, shared: true });
      const { exports } = new WebAssembly.Instance(new WebAssembly.Module(binary), { env: { memory } });
      this.instance = { exports: exports as Exports, memory };
    }
    return this.instance;
  }
}

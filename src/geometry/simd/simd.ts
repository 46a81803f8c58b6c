import binary from 'assembly:index';
import { UserError } from '../../base/user-error';
import type { SimdFunctions } from './functions';

const PAGE_BYTES = 65_536;
const FIRST_PAGES = 16;
const MOST_PAGES = 65_536;
const ALIGNMENT = 64;
/** A memory cannot shrink, so one that has grown past this is not kept for the next job. */
const KEPT_BYTES = 2 ** 28;

const module = new WebAssembly.Module(Buffer.from(binary, 'base64'));

/** The loops of assembly/, with a memory of their own. */
class Instance {
  // Growing an unshared memory detaches its buffer, after which V8 checks every typed array access of the thread.
  private readonly memory = new WebAssembly.Memory({ initial: FIRST_PAGES, maximum: MOST_PAGES, shared: true });
  readonly simd = new WebAssembly.Instance(module, { env: { memory: this.memory } }).exports as SimdFunctions;
  readonly firstFreeByte = this.simd.firstFreeByte();
  buffer = this.memory.buffer;

  reach(bytes: number): void {
    if (bytes <= this.buffer.byteLength) return;
    if (bytes > MOST_PAGES * PAGE_BYTES) {
      throw new UserError(
        'This surface has too many control points to solve for in 4 GB. Raise the threshold or the tolerance, or crop the scan.',
      );
    }
    // Each growth interrupts every thread, and pages cost nothing until they are written.
    const pages = Math.min(MOST_PAGES, Math.ceil((2 * bytes) / PAGE_BYTES));
    this.memory.grow(pages - this.buffer.byteLength / PAGE_BYTES);
    this.buffer = this.memory.buffer;
  }
}

const threads = new Instance();

/**
 * This thread's loops. They cannot see shared arrays, so a kernel copies its chunk in and its result out, which costs
 * little beside the loops that are worth putting there.
 */
export const { simd } = threads;

/** Bytes that they have set aside. */
export function simdBytes(pointer: number, length: number): Buffer {
  return Buffer.from(threads.buffer, pointer, length);
}

type Numbers = Float64Array | Float32Array | Uint32Array | Int32Array | Uint16Array | Uint8Array | Int8Array;
interface Kind<Made> {
  new (buffer: ArrayBufferLike, offset: number, length: number): Made;
  readonly BYTES_PER_ELEMENT: number;
}

/** Arrays that the loops can see. They last until the thread makes another `Scratch`, so never across an `await`. */
export class Scratch {
  private next: number;

  constructor(private readonly instance = threads) {
    this.next = instance.firstFreeByte;
  }

  /** With any content. */
  float64(length: number): Float64Array {
    return this.array<Float64Array>(Float64Array, length);
  }

  uint32(length: number): Uint32Array {
    return this.array<Uint32Array>(Uint32Array, length);
  }

  /** Returns where the copy is. */
  copy(values: Numbers): number {
    const copy = this.array(values.constructor as Kind<Numbers>, values.length);
    copy.set(values);
    return copy.byteOffset;
  }

  /** Gives back everything from this pointer on. */
  freeFrom(pointer: number): void {
    this.next = pointer;
  }

  private array<Made>(kind: Kind<Made>, length: number): Made {
    const offset = ALIGNMENT * Math.ceil(this.next / ALIGNMENT);
    this.next = offset + length * kind.BYTES_PER_ELEMENT;
    this.instance.reach(this.next + ALIGNMENT);
    return new kind(this.instance.buffer, offset, length);
  }
}

export interface Workspace {
  readonly simd: SimdFunctions;
  readonly scratch: Scratch;
}

let idle: Instance | undefined;

/** Loops and arrays that a job has to itself until it ends, however often it pauses. */
export async function inWorkspace<Result>(job: (workspace: Workspace) => Promise<Result>): Promise<Result> {
  const instance = idle ?? new Instance();
  idle = undefined;
  try {
    return await job({ simd: instance.simd, scratch: new Scratch(instance) });
  } finally {
    if (instance.buffer.byteLength <= KEPT_BYTES) idle = instance;
  }
}

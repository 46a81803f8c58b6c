import type { Kernel } from '../../../base/parallel';
import type { ReadContext } from '../read-scan';

const BLOCKS_PER_REPORT = 128;

/** A kernel's chunk 0 is the file's block `firstBlock`. */
export type InBatch<Args> = Args & { readonly firstBlock: number };

/** Runs a kernel over blocks `start` to `end` - 1 of a file, and reports progress between batches. */
export async function runBlocks<Args>(
  kernel: Kernel<InBatch<Args>>,
  args: Args,
  [start, end]: readonly [number, number],
  { parallel, progress }: ReadContext,
): Promise<void> {
  for (let firstBlock = start; firstBlock < end; firstBlock += BLOCKS_PER_REPORT) {
    const blocks = Math.min(BLOCKS_PER_REPORT, end - firstBlock);
    await parallel.forEach(kernel, { ...args, firstBlock }, blocks);
    progress?.((firstBlock + blocks - start) / (end - start));
  }
}

/** The context for a step that makes up the shares `from` to `to` of the whole. */
export function stage({ parallel, progress }: ReadContext, from: number, to: number): ReadContext {
  return { parallel, progress: progress && ((share) => progress(from + share * (to - from))) };
}

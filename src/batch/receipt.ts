import { readFile, stat } from 'node:fs/promises';
import { dirname, join, relative, sep } from 'node:path';
import * as z from 'zod/mini';
import { readableJson } from '../base/stored-json';
import type { Task } from './task';

export const RECEIPT_FILE = '.knotwork-batch.json';
const RECEIPT_FORMAT = { format: 'knotwork-batch', version: 1 } as const;

const receiptSchema = z.object({
  format: z.literal(RECEIPT_FORMAT.format),
  /** Whose folder this is: the scan's path from the batch's folder. */
  scan: z.string(),
  /** Of the graph, its settings and its files' content. Absent while the folder's files are being replaced. */
  key: z.optional(z.string()),
  /** Their sizes, by name. */
  files: z.record(z.string().check(z.regex(/^[^./\\][^/\\]*$/)), z.number()),
});

/** Written last into a scan's folder: it tells a later batch that the folder is whole, and what it was made from. */
export type Receipt = Omit<z.output<typeof receiptSchema>, 'format'>;

export function ownerName(out: string, scan: string): string {
  return relative(out, scan).split(sep).join('/');
}

export function receiptText({ folder, scan }: Task, receipt: Omit<Receipt, 'scan'>): string {
  return readableJson({ ...RECEIPT_FORMAT, scan: ownerName(dirname(folder), scan), ...receipt });
}

/** A missing or damaged one only means that the scan is run again. */
export async function readReceipt(folder: string): Promise<Receipt | undefined> {
  try {
    return receiptSchema.parse(JSON.parse(await readFile(join(folder, RECEIPT_FILE), 'utf8')));
  } catch {
    return undefined;
  }
}

export async function sizesOf(folder: string, names: readonly string[]): Promise<Receipt['files']> {
  const sizeOf = (name: string): Promise<number> =>
    stat(join(folder, name)).then(
      ({ size }) => size,
      () => -1,
    );
  return Object.fromEntries(await Promise.all(names.map(async (name) => [name, await sizeOf(name)] as const)));
}

import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import { DRAFT_FILE, writeAtomically } from '../base/files/write-atomically';
import { isComparison, type BatchRequest } from './plan';
import { SUMMARY_FILES } from './summary-files';
import { summaryPage } from './summary-page';
import { summaryTable } from './summary-table';
import type { Row } from './task';

export async function writeSummary(request: BatchRequest, rows: readonly Row[]): Promise<void> {
  await writeAtomically(join(request.out, SUMMARY_FILES.table), summaryTable(rows, isComparison(request)));
  await writeAtomically(join(request.out, SUMMARY_FILES.page), summaryPage(request, rows));
}

/** What a batch that was killed while writing its summary left. */
export async function removeSummaryDrafts(out: string): Promise<void> {
  for (const name of await readdir(out)) if (DRAFT_FILE.test(name)) await rm(join(out, name), { force: true });
}

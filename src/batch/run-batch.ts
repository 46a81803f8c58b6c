import { mkdir } from 'node:fs/promises';
import {
  catchError,
  concatMap,
  defer,
  EMPTY,
  fromEvent,
  lastValueFrom,
  mergeMap,
  of,
  sampleTime,
  takeUntil,
  type Observable,
} from 'rxjs';
import { fileError } from '../base/files/file-error';
import { requireWritableFolder } from '../base/files/require-writable';
import { listed } from '../base/text';
import { UserError } from '../base/user-error';
import { findScans, type FoundScan } from './find-scans';
import { FolderNames } from './folder-names';
import { isComparison, Plan, type BatchRequest } from './plan';
import { removeSummaryDrafts, writeSummary } from './summary';
import type { Executor, Outcome, Row, Task } from './task';
import { watchScans } from './watch-scans';

export interface BatchObserver {
  readonly signal: AbortSignal;
  /** Told of each row when it is planned, and again when it has its outcome. */
  readonly onRow: (row: Row) => void;
  readonly warn: (text: string) => void;
}

const SUMMARY_EVERY_MS = 1000;

/** Runs a graph on many scans and keeps the summary up to date. With `watch` it ends only when cancelled. */
export async function runBatch(request: BatchRequest, executor: Executor, observer: BatchObserver): Promise<Row[]> {
  const { signal, onRow } = observer;
  const { out } = request;
  const looks = await scansFor(request, observer);
  await requireWritableFolder(out);
  await mkdir(out, { recursive: true }).catch((error: unknown) =>
    Promise.reject(fileError(error, 'write', out) as Error),
  );
  await removeSummaryDrafts(out);
  const plan = new Plan(request, await FolderNames.open(out));
  const rows = new Map<string, Row>();
  const show = (row: Row): void => {
    rows.set(row.name, row);
    onRow(row);
  };
  const run = oneAtATimePerFolder((task) => executor.run(task, signal));
  let saving: Promise<unknown> = Promise.resolve();
  const save = (): Promise<unknown> =>
    (saving = saving.catch(() => undefined).then(() => writeSummary(request, [...rows.values()])));
  signal.throwIfAborted();
  const work = looks.pipe(
    concatMap((found) => {
      const due = plan.update(found);
      for (const { row } of due) show(row);
      return due;
    }),
    mergeMap(async ({ row, task }) => show({ ...row, outcome: await run(task) }), executor.capacity),
    sampleTime(SUMMARY_EVERY_MS),
    // A summary that cannot be written now is tried again with the next scan, and at the end.
    concatMap(() => defer(save).pipe(catchError(() => EMPTY))),
    takeUntil(fromEvent(signal, 'abort')),
  );
  try {
    await lastValueFrom(work, { defaultValue: undefined });
  } finally {
    if ([...rows.values()].some(({ outcome }) => outcome)) await save();
  }
  signal.throwIfAborted();
  return [...rows.values()];
}

async function scansFor(request: BatchRequest, { warn }: BatchObserver): Promise<Observable<readonly FoundScan[]>> {
  const { sources, out, watch, against = 'first' } = request;
  const needsTwo = isComparison(request) && ['first', 'previous'].includes(against);
  const { scans, empty } = await findScans(sources, out);
  if (watch) {
    for (const { path, size } of scans)
      if (size === 0) warn(`${path} is missing or empty. It is taken once it is written.`);
    return watchScans(sources, out);
  }
  const mend =
    "A folder gives the files directly in it that have a scan's ending; a pattern such as 'site/**/*.las' looks deeper.";
  if (scans.length === 0) throw new UserError(`There is no scan in ${listed(empty)}. ${mend}`);
  if (scans.length === 1 && needsTwo)
    throw new UserError('The graph compares two scans, and there is one. Name another.');
  if (empty.length > 0) warn(`There is no scan in ${listed(empty)}. ${mend}`);
  return of(scans);
}

/** A watched file may change while it is being run. */
function oneAtATimePerFolder(run: (task: Task) => Promise<Outcome>): (task: Task) => Promise<Outcome> {
  const latest = new Map<string, Promise<unknown>>();
  return (task) => {
    const outcome = (latest.get(task.folder) ?? Promise.resolve()).then(() => run(task));
    latest.set(task.folder, outcome);
    return outcome;
  };
}

import type { Graph } from '../engine/graph/graph-file';
import type { ChangeReport, FitReport } from '../engine/run/report';

/** One scan's share of a batch, as plain data that another thread or machine can carry out. */
export interface Task {
  readonly graphName: string;
  /** With the scans filled in, and every path absolute. */
  readonly graph: Graph;
  readonly scan: string;
  /** For the scan's results. */
  readonly folder: string;
}

export type Outcome =
  | {
      readonly state: 'done';
      readonly points?: number;
      readonly fit?: FitReport;
      readonly change?: ChangeReport;
      readonly warnings: readonly string[];
      /** Names within the scan's folder. */
      readonly files: readonly string[];
      /** An earlier batch had finished it, and nothing has changed since. */
      readonly wasFinished?: boolean;
    }
  | { readonly state: 'failed'; readonly error: string };

/** Carries out tasks, on this machine or on others. */
export interface Executor {
  /** How many tasks it is worth giving it at once. */
  readonly capacity: number;
  /** A scan that fails is an outcome. It rejects only when cancelled, or when no further task could run. */
  run(task: Task, signal: AbortSignal): Promise<Outcome>;
  close(): Promise<void>;
}

/** One line of the summary. */
export interface Row {
  /** Of the scan's folder. */
  readonly name: string;
  readonly scan: string;
  /** The scan that it is compared with. */
  readonly against?: string;
  /** Absent while it waits or runs. */
  readonly outcome?: Outcome;
}

export function verdictOf({ outcome }: Row): 'waiting' | 'failed' | 'met' | 'not met' | 'done' {
  if (outcome?.state !== 'done') return outcome ? 'failed' : 'waiting';
  const met = outcome.fit?.toleranceMet;
  return met === true ? 'met' : met === false ? 'not met' : 'done';
}

import { BehaviorSubject, combineLatest, debounceTime, distinctUntilChanged, map } from 'rxjs';
import type { Graph } from '../../engine/graph/graph-file';
import type { NodeStatus, RunResult, Statuses } from '../../session/protocol';
import { ask, connection, restartEngine } from '../platform/engine';
import { currentGraph, doc, openedGraph } from './document';
import { attempt, toast } from './overlays';
import { preferences } from './preferences';
import { patch } from './use-value';

/** An engine that takes longer than this to hear a cancel is stuck. */
const STUCK_MS = 3000;

export interface RunState {
  /** `stopped`: cancelled, or the engine ended. */
  readonly phase: 'idle' | 'running' | 'finished' | 'stopped';
  readonly statuses: ReadonlyMap<string, NodeStatus>;
  /** Of the last run that finished, kept while the next one runs. */
  readonly result?: RunResult;
  /** See `recipeOf`. */
  readonly recipe?: string;
}

const IDLE: RunState = { phase: 'idle', statuses: new Map() };
export const run = new BehaviorSubject(IDLE);
let latest: object | undefined;

/** All of a graph that bears on its results: moving a node or writing a note runs nothing. */
export function recipeOf({ nodes, links, settings }: Graph): string {
  const steps = nodes.map(({ id, type, version, params, bypassed }) => [id, type, version, params, bypassed]);
  return JSON.stringify([steps, links, settings]);
}

export function isStale(): boolean {
  return run.value.recipe !== recipeOf(currentGraph());
}

export async function startRun(): Promise<void> {
  const mine = (latest = {});
  patch(run, { phase: 'running', recipe: recipeOf(currentGraph()) });
  const show = (statuses: Statuses, more: Partial<RunState> = {}): void => {
    if (latest === mine) patch(run, { statuses: new Map(statuses), ...more });
  };
  try {
    const result = await ask('run', openedGraph(), show);
    show(result.statuses, { phase: 'finished', result });
  } catch (error) {
    if (latest === mine) markStopped();
    throw error;
  }
}

export async function cancelRun(): Promise<void> {
  const watchdog = setTimeout(() => attempt(restartEngine), STUCK_MS);
  await ask('cancel', {}).finally(() => clearTimeout(watchdog));
}

function markStopped(): void {
  const finished = [...run.value.statuses].filter(([, { state }]) => state !== 'running' && state !== 'waiting');
  patch(run, { phase: 'stopped', statuses: new Map(finished), result: undefined });
}

/** Runs each graph that is opened and, while live, each edit. */
export function followEdits(): void {
  doc.pipe(distinctUntilChanged((a, b) => a.serial === b.serial)).subscribe(() => {
    latest = undefined;
    run.next(IDLE);
  });
  combineLatest([doc, preferences])
    .pipe(
      map(([{ serial, history }, { live }]) => `${serial} ${live} ${recipeOf(history.present)}`),
      distinctUntilChanged(),
      debounceTime(0),
    )
    .subscribe(() => {
      if (run.value.phase === 'idle' || (preferences.value.live && isStale())) attempt(startRun);
    });
  connection.subscribe((state) => {
    if (state !== 'restarting') return;
    // What stopped the engine in mid-run would most likely stop it again.
    const wasRunning = run.value.phase === 'running';
    const advice = wasRunning ? ' If it stops again, it may be out of memory: use fewer points.' : '';
    toast({ text: `The engine stopped and is starting again. Your graph is intact.${advice}` });
    if (run.value.phase === 'finished') attempt(startRun);
  });
}

import { totalmem } from 'node:os';
import { basename } from 'node:path';
import { auditTime, Subject } from 'rxjs';
import { catalogue } from '../../nodes';
import { MemoryCache } from '../engine/cache/memory-cache';
import type { NodeDefinition } from '../engine/define-node';
import type { Graph } from '../engine/graph/graph-file';
import { Wiring } from '../engine/graph/wiring';
import { findZones, type Zone } from '../engine/graph/zones';
import type { DoneEvent, RunEvent } from '../engine/run/events';
import type { RunRecord } from '../engine/run/run-record';
import type { Engine } from '../host/engine';
import { pathsOf } from '../host/graph-files';
import type { NodeStatus, OpenGraph, RunResult, Statuses, Step } from './protocol';
import { soundPart } from './sound-part';

const TELL_EVERY_MS = 100;
const WAITING: NodeStatus = { state: 'waiting', ms: 0, cached: true, warnings: [] };

interface KeptStep extends Step {
  readonly key: string;
  readonly node: string;
  /** Names its round of the outermost loop. */
  readonly lap: string;
}

/** One run as the editor follows it: each node's status, its last result, and its earlier rounds. */
export class EditorRun {
  readonly graph: Graph;
  readonly wiring: Wiring<NodeDefinition>;
  /** Each node's last result, in the order they came. */
  readonly results = new Map<string, DoneEvent>();
  /** Set once the run has finished. */
  record?: RunRecord;
  private readonly name: string;
  private readonly statuses: Map<string, NodeStatus>;
  private readonly steps: KeptStep[] = [];
  private readonly rounds = new MemoryCache<DoneEvent>(totalmem() / 8);
  private readonly measuring = new Set<string>();
  private rows = 0;
  private readonly rowOfLap = new Map<string, number>();
  private readonly zones: readonly Zone[];

  constructor({ name, graph }: OpenGraph) {
    this.name = name;
    this.graph = soundPart(graph, catalogue);
    this.wiring = new Wiring(this.graph, catalogue);
    this.zones = findZones(this.wiring);
    this.statuses = new Map(this.graph.nodes.map(({ id }) => [id, WAITING]));
  }

  async start(engine: Engine, signal: AbortSignal, tell: (statuses: Statuses) => void): Promise<RunResult> {
    const started = performance.now();
    const changes = new Subject<void>();
    const telling = changes.pipe(auditTime(TELL_EVERY_MS)).subscribe(() => tell([...this.statuses]));
    const onEvent = (event: RunEvent): void => {
      const shown = event.kind === 'failed' ? { ...event, message: this.withoutFolders(event.message) } : event;
      this.statuses.set(event.node, statusAfter(this.statuses.get(event.node) ?? WAITING, shown));
      if (event.kind === 'done') this.keep(event);
      else if (event.kind === 'failed' || event.kind === 'skipped') this.results.delete(event.node);
      changes.next();
    };
    try {
      this.record = await engine.run({ name: this.name, graph: this.graph }, { signal, onEvent });
      return { statuses: [...this.statuses], report: this.record.report(), ms: performance.now() - started };
    } finally {
      telling.unsubscribe();
    }
  }

  /** The rounds that tell how a node's result came about: its own inside a loop, else those of the loops upstream. */
  stepsOf(id: string): readonly KeptStep[] {
    const upstream = this.wiring.reach(id, 'parents');
    const before = this.steps.filter(({ node }) => upstream.has(node));
    // A node that iterates by itself, after the loops, has a story that their rounds are no part of.
    const isLater = [id, ...upstream].some((node) => this.results.get(node)?.notes.iterations.length);
    const choices = [
      this.steps.filter(({ node }) => node === id),
      before.filter(({ node }) => this.measuring.has(node)),
      before.filter(({ node }) => !isLater && node === before.at(-1)?.node),
    ];
    const chosen = choices.find((steps) => steps.length > 0) ?? [];
    return chosen.map((step) => ({ ...step, row: this.rowOfLap.get(step.lap) }));
  }

  /** Undefined once it has been dropped to save memory. */
  eventOf({ key }: KeptStep): Promise<DoneEvent | undefined> {
    return this.rounds.get(key);
  }

  /** There is little room on a node. The report has the whole message. */
  private withoutFolders(message: string): string {
    return pathsOf(this.graph).reduce((text, path) => text.split(path).join(basename(path)), message);
  }

  private keep(event: DoneEvent): void {
    const { node, rounds, notes } = event;
    this.results.delete(node);
    this.results.set(node, event);
    this.rows += notes.iterations.length;
    if (rounds.length === 0) return;
    const lap = `${this.zones.find(({ members }) => members.has(node))?.end} ${rounds[0]}`;
    if (notes.iterations.length > 0) {
      this.measuring.add(node);
      this.rowOfLap.set(lap, this.rows - 1);
    }
    const key = String(this.steps.length);
    void this.rounds.set(key, event);
    this.steps.push({ key, node, rounds, lap });
  }
}

function statusAfter(status: NodeStatus, event: RunEvent): NodeStatus {
  switch (event.kind) {
    case 'started':
      return { ...status, state: 'running', share: undefined };
    case 'progress':
      return { ...status, state: 'running', share: event.share };
    case 'done': {
      const { ms, summary, warnings } = event.notes;
      return { state: 'done', ms: status.ms + ms, cached: status.cached && event.cached, text: summary, warnings };
    }
    case 'failed':
      return { ...WAITING, state: 'failed', text: event.message };
    case 'skipped':
      return { ...WAITING, state: 'skipped' };
  }
}

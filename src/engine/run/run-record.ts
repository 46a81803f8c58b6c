import type { Catalogue } from '../define-node';
import { problemText } from '../graph/check-graph';
import type { Graph, GraphNode } from '../graph/graph-file';
import { paramsInForce, paramAt, settingsInForce } from '../graph/settings';
import { isPath } from '../param';
import type { DoneEvent, RunEvent } from './events';
import { REPORT_FORMAT, type Figure, type NodeReport, type Report, type ReportSections } from './report';

interface Tally {
  readonly ms: number;
  readonly runs: number;
  readonly cached: boolean;
}

const NOT_RUN: Tally = { ms: 0, runs: 0, cached: true };

/** Follows a run's events, and keeps what its report and its writers need. */
export class RunRecord {
  private readonly endings = new Map<string, RunEvent>();
  private readonly tallies = new Map<string, Tally>();
  private readonly iterations: Report['iterations'][number][] = [];
  private msSinceIteration = 0;

  constructor(
    readonly name: string,
    readonly graph: Graph,
    private readonly catalogue: Catalogue,
  ) {}

  add(event: RunEvent): void {
    if (event.kind === 'started' || event.kind === 'progress') return;
    this.endings.set(event.node, event);
    if (event.kind !== 'done') return;
    const { ms, runs, cached } = this.tallies.get(event.node) ?? NOT_RUN;
    this.tallies.set(event.node, { ms: ms + event.ms, runs: runs + 1, cached: cached && event.cached });
    const { iterations } = event.notes;
    if (event.rounds.length > 0 || iterations.length > 0) this.msSinceIteration += event.notes.ms;
    for (const row of iterations) {
      this.iterations.push({
        ...row,
        ms: rounded(typeof row.ms === 'number' ? row.ms : this.msSinceIteration / iterations.length),
      });
    }
    if (iterations.length > 0) this.msSinceIteration = 0;
  }

  /** A node's last run, if that succeeded. */
  result(id: string): DoneEvent | undefined {
    const ending = this.endings.get(id);
    return ending?.kind === 'done' ? ending : undefined;
  }

  failures(): Extract<RunEvent, { kind: 'failed' }>[] {
    return [...this.endings.values()].filter((ending) => ending.kind === 'failed');
  }

  figures(): Figure[] {
    return this.results().flatMap(({ notes }) => notes.figures);
  }

  report(): Report {
    const results = this.results();
    return {
      ...REPORT_FORMAT,
      graph: this.name,
      settings: this.settings(),
      inputs: results.flatMap(({ sources }) => sources),
      ...results.reduce<ReportSections>((all, { notes }) => ({ ...all, ...notes.sections }), {}),
      warnings: [...new Set(results.flatMap(({ notes }) => notes.warnings))],
      errors: this.failures().map(problemText),
      iterations: [...this.iterations],
      nodes: this.graph.nodes.map((node) => this.nodeReport(node)),
    };
  }

  private results(): DoneEvent[] {
    return this.graph.nodes.flatMap(({ id }) => this.result(id) ?? []);
  }

  /** A report is sent to others, so it names files without their folders. */
  private shown(address: string, value: unknown): unknown {
    const found = paramAt(this.graph, this.catalogue, address);
    return found && isPath(found.param) ? String(value).replace(/^.*[\\/]/, '') : value;
  }

  private settings(): Record<string, unknown> {
    const values = Object.entries(settingsInForce(this.graph, this.catalogue));
    return Object.fromEntries(
      values.map(([name, value]) => [name, this.shown(this.graph.settings[name].targets[0], value)]),
    );
  }

  private nodeReport(node: GraphNode): NodeReport {
    const { id, type } = node;
    const ending = this.endings.get(id);
    const { ms, runs, cached } = this.tallies.get(id) ?? NOT_RUN;
    const definition = this.catalogue.get(type);
    const params = Object.entries(definition ? paramsInForce(node, definition) : {});
    return {
      id,
      type,
      state: ending?.kind === 'done' || ending?.kind === 'failed' ? ending.kind : 'skipped',
      ms: rounded(ms),
      runs,
      cached: cached && runs > 0,
      summary: this.result(id)?.notes.summary,
      error: ending?.kind === 'failed' ? ending.message : undefined,
      params: Object.fromEntries(params.map(([name, value]) => [name, this.shown(`${id}.${name}`, value)])),
    };
  }
}

function rounded(ms: number): number {
  return Math.round(ms * 10) / 10;
}

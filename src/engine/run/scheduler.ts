import {
  defer,
  EMPTY,
  expand,
  forkJoin,
  last,
  map,
  Observable,
  of,
  shareReplay,
  switchMap,
  defaultIfEmpty,
  observeOn,
  asapScheduler,
} from 'rxjs';
import { mapValues } from '../../base/own';
import { counted } from '../../base/text';
import { messageOf, UsageError } from '../../base/user-error';
import type { Catalogue, NodeDefinition } from '../define-node';
import { requireSound } from '../graph/check-graph';
import { splitAddress, type Graph, type GraphNode } from '../graph/graph-file';
import { paramsInForce } from '../graph/settings';
import { Wiring } from '../graph/wiring';
import { findZones, type Zone } from '../graph/zones';
import { NO_NOTES, type RunEvent, type Slot, type Slots } from './events';
import type { NodeRunner } from './node-runner';

/** A node's outputs; null if it failed or was skipped. */
type Outcome = Slots | null;
type Outcomes = ReadonlyMap<string, Outcome>;

/** The whole graph, or one round of a zone. Within it, each node runs once, however many others read it. */
interface Scope {
  readonly zone?: Zone;
  readonly parent?: Scope;
  readonly rounds: readonly number[];
  readonly nodes: Map<string, Observable<Outcome>>;
  readonly loops: Map<Zone, Observable<Outcomes>>;
}

interface Round {
  readonly count: number;
  /** What the next round starts from; undefined after a failure. */
  readonly value?: Slot;
  readonly isDone: boolean;
  readonly outcomes: Outcomes;
}

const PROGRESS_EVERY_MS = 50;

/**
 * A run as a stream of events. Subscribing starts it, and unsubscribing cancels it. An unsound graph is an error;
 * a failing node is only an event. Paths in the graph must be absolute.
 */
export function schedule(graph: Graph, catalogue: Catalogue<NodeDefinition>, runner: NodeRunner): Observable<RunEvent> {
  return new Observable((subscriber) => {
    requireSound(graph, catalogue);
    const controller = new AbortController();
    subscriber.add(() => controller.abort());
    const run = new Run(new Wiring(graph, catalogue), runner, controller.signal, (event) => subscriber.next(event));
    return run.all().subscribe({ error: (error) => subscriber.error(error), complete: () => subscriber.complete() });
  });
}

class Run {
  private readonly zones: Zone[];

  constructor(
    private readonly wiring: Wiring<NodeDefinition>,
    private readonly runner: NodeRunner,
    private readonly signal: AbortSignal,
    private readonly emit: (event: RunEvent) => void,
  ) {
    this.zones = findZones(wiring);
  }

  all(): Observable<Outcomes> {
    return this.outcomes([...this.wiring.nodes.keys()], { rounds: [], nodes: new Map(), loops: new Map() });
  }

  private outcomes(ids: readonly string[], scope: Scope): Observable<Outcomes> {
    return forkJoin(ids.map((id) => this.outcome(id, scope))).pipe(
      defaultIfEmpty<Outcome[], Outcome[]>([]),
      map((found) => new Map(ids.map((id, index) => [id, found[index]]))),
    );
  }

  private outcome(id: string, scope: Scope): Observable<Outcome> {
    if (scope.parent && !scope.zone?.members.has(id)) return this.outcome(id, scope.parent);
    return once(scope.nodes, id, () => {
      const inner = this.zones.find(
        ({ members }) => members.has(id) && members.size < (scope.zone?.members.size ?? Infinity),
      );
      if (!inner) return this.inputs(id, scope).pipe(switchMap((inputs) => this.execute(id, inputs, scope)));
      // From outside its loop, a node is seen as it was in the last round.
      return once(scope.loops, inner, () => this.loop(inner, scope)).pipe(map((outcomes) => outcomes.get(id) ?? null));
    });
  }

  private inputs(id: string, scope: Scope): Observable<Slots | null> {
    return this.outcomes(this.wiring.parents(id), scope).pipe(map((outcomes) => this.gather(id, outcomes)));
  }

  private gather(id: string, outcomes: Outcomes): Slots | null {
    const inputs: Record<string, Slot> = {};
    for (const name of Object.keys(this.definition(id).inputs)) {
      const sources = this.wiring.sources(`${id}.${name}`).map(splitAddress);
      const slots = sources.flatMap(([node, port]) => outcomes.get(node)?.[port] ?? []);
      if (slots.length < sources.length) return null;
      if (slots.length > 0) inputs[name] = slots.reduce(joinSlots);
    }
    return inputs;
  }

  private async execute(node: string, inputs: Slots | null, { rounds }: Scope): Promise<Outcome> {
    if (!inputs) return this.skip(node, rounds);
    const definition = this.definition(node);
    if (this.node(node).bypassed) {
      const outputs = mapValues(
        definition.outputs,
        (_, name) => inputs[this.wiring.bypassFor(`${node}.${name}`) ?? ''],
      );
      return this.handOn(
        node,
        rounds,
        Object.fromEntries(Object.entries(outputs).filter(([, slot]) => slot)),
        'Bypassed',
      );
    }
    let shownAt = performance.now();
    try {
      const result = await this.runner.run({
        definition,
        inputs,
        params: paramsInForce(this.node(node), definition),
        signal: this.signal,
        onStart: () => this.emit({ kind: 'started', node, rounds }),
        onProgress: (share) => {
          if (performance.now() - shownAt < PROGRESS_EVERY_MS) return;
          shownAt = performance.now();
          this.emit({ kind: 'progress', node, rounds, share });
        },
      });
      this.emit({ kind: 'done', node, rounds, ...result });
      return result.outputs;
    } catch (error) {
      this.emit({ kind: 'failed', node, rounds, message: messageOf(error), isUsage: error instanceof UsageError });
      return null;
    }
  }

  private loop(zone: Zone, scope: Scope): Observable<Outcomes> {
    const most = paramsInForce(this.node(zone.end), this.definition(zone.end)).rounds as number;
    return this.inputs(zone.start, scope).pipe(
      map((inputs): Round => ({ count: 0, value: inputs?.value, isDone: isTrue(inputs?.done), outcomes: new Map() })),
      expand(({ count, value, isDone }) =>
        value && !isDone && count < most ? this.round(zone, scope, count + 1, value) : EMPTY,
      ),
      last(),
      map(({ count, value, outcomes }) => {
        if (count === 0) for (const id of zone.members) if (id !== zone.end) this.skip(id, scope.rounds);
        const end = value
          ? this.handOn(zone.end, scope.rounds, { value }, counted(count, 'round'))
          : this.skip(zone.end, scope.rounds);
        return new Map(outcomes).set(zone.end, end);
      }),
    );
  }

  private round(zone: Zone, parent: Scope, count: number, value: Slot): Observable<Round> {
    const rounds = [...parent.rounds, count];
    const constant = (item: unknown): Slot => ({
      key: `round ${count}`,
      items: [item],
      isList: false,
      cached: value.cached,
    });
    const start = this.handOn(
      zone.start,
      rounds,
      { value, round: constant(count), zone: constant(null) },
      `Round ${count}`,
    );
    const scope: Scope = { zone, parent, rounds, nodes: new Map([[zone.start, of(start)]]), loops: new Map() };
    const needed = new Set([...zone.members, ...this.wiring.parents(zone.end)]);
    needed.delete(zone.end);
    return this.outcomes([...needed], scope).pipe(
      // A round with nothing to wait for would otherwise call the next from within itself.
      observeOn(asapScheduler),
      map((outcomes) => {
        const inputs = this.gather(zone.end, outcomes);
        return { count, value: inputs?.value, isDone: isTrue(inputs?.done), outcomes };
      }),
    );
  }

  /** For nodes that compute nothing. They count as cached when what they hand on was. */
  private handOn(node: string, rounds: readonly number[], outputs: Slots, summary: string): Slots {
    const cached = Object.values(outputs).every((slot) => slot.cached);
    this.emit({
      kind: 'done',
      node,
      rounds,
      inputs: {},
      outputs,
      notes: { ...NO_NOTES, summary },
      sources: [],
      cached,
      ms: 0,
    });
    return outputs;
  }

  private skip(node: string, rounds: readonly number[]): null {
    this.emit({ kind: 'skipped', node, rounds });
    return null;
  }

  // The graph was checked, so these two exist.
  private node = (id: string): GraphNode => this.wiring.nodes.get(id) as GraphNode;
  private definition = (id: string): NodeDefinition => this.wiring.definition(id) as NodeDefinition;
}

function once<Key, T>(known: Map<Key, Observable<T>>, key: Key, make: () => Observable<T>): Observable<T> {
  const shared = known.get(key) ?? defer(make).pipe(shareReplay({ bufferSize: 1, refCount: true }));
  known.set(key, shared);
  return shared;
}

function joinSlots(a: Slot, b: Slot): Slot {
  return { key: `${a.key}+${b.key}`, items: [...a.items, ...b.items], isList: true, cached: a.cached && b.cached };
}

/** A loop over a list ends when every item is done. */
function isTrue(flag: Slot | undefined): boolean {
  return flag?.items.every(Boolean) ?? false;
}

import { pointsPort } from '../../nodes/ports';
import { formatCount } from '../base/text';
import { MemoryCache } from '../engine/cache/memory-cache';
import type { Port } from '../engine/port';
import type { Layer } from '../engine/preview';
import type { DoneEvent, Slot } from '../engine/run/events';
import type { ThreadPool } from '../engine/threads/thread-pool';
import type { EditorRun } from './editor-run';
import { drawItems } from './draw-items';
import type { Arguments, Preview, PreviewPart } from './protocol';

const CACHE_BYTES = 256 * 2 ** 20;

interface Drawable {
  readonly slot: Slot;
  readonly port: Port<unknown>;
}

/** Makes display-sized pictures of a run's values, by their ports' own previews. */
export class Previewer {
  private readonly cache = new MemoryCache<{ layers: Layer[]; drawn: number }>(CACHE_BYTES);
  private job = new AbortController();

  constructor(private readonly pool: ThreadPool) {}

  /** Drops the preview before it. */
  async preview(run: EditorRun, { node, step, known }: Arguments<'preview'>): Promise<Preview | undefined> {
    this.job.abort();
    this.job = new AbortController();
    const parallel = this.pool.parallel(this.job.signal);
    const id = node ?? resultNode(run);
    const last = id === undefined ? undefined : run.results.get(id);
    if (!last) return undefined;
    const steps = run.stepsOf(last.node);
    const earlier = step !== undefined && step < steps.length - 1 ? steps.at(step) : undefined;
    const event = earlier ? await run.eventOf(earlier) : last;
    let remark = event ? undefined : 'This round was dropped to save memory.';

    const own = event ? drawables(run, event) : [];
    const hasScan = own.some(({ port, slot }) => port.type === pointsPort.type && !slot.isList);
    const scan = hasScan ? undefined : scanUpstream(run, last.node);
    const parts: PreviewPart[] = [];
    for (const drawable of scan ? [...own, scan] : own) {
      const { slot, port } = drawable;
      const picture = (await this.cache.get(slot.key)) ?? (await drawItems(slot.items, port, parallel));
      await this.cache.set(slot.key, picture);
      if (picture.drawn < slot.items.length) {
        remark = `Showing the first ${formatCount(picture.drawn)} of ${formatCount(slot.items.length)} items.`;
      }
      const layers = known.includes(slot.key) ? undefined : picture.layers;
      parts.push({ key: slot.key, isScan: drawable === scan, layers });
    }
    const subject = [...run.results.values()].flatMap(({ sources }) => sources.map(({ hash }) => hash));
    return { node: last.node, parts, steps, subject: subject.sort().join(), remark };
  }
}

/** What sums up the run, or else the latest result that can be drawn. */
function resultNode(run: EditorRun): string | undefined {
  const drawn = [...run.results.values()].filter((event) => drawables(run, event).length > 0).reverse();
  const summing = drawn.find(({ notes }) => notes.sections.change) ?? drawn.find(({ notes }) => notes.sections.fit);
  const measuring = run.record ? undefined : drawn.find(({ notes }) => notes.iterations.length > 0);
  return (summing ?? measuring ?? drawn.at(0))?.node;
}

/** A node's outputs; or its inputs, if it gives nothing that can be drawn. */
function drawables({ wiring }: EditorRun, { node, outputs, inputs }: DoneEvent): Drawable[] {
  const found = (slot: Slot, output?: string): Drawable[] => {
    const port: Port<unknown> | undefined = output === undefined ? undefined : wiring.carried(output);
    return port?.preview ? [{ slot, port }] : [];
  };
  const given = Object.entries(outputs).flatMap(([name, slot]) => found(slot, `${node}.${name}`));
  if (given.length > 0) return given;
  return Object.entries(inputs).flatMap(([name, slot]) => found(slot, wiring.sources(`${node}.${name}`).at(0)));
}

/** The nearest whole cloud, since steps between it and the file may have moved the points. */
function scanUpstream(run: EditorRun, id: string): Drawable | undefined {
  return [...run.wiring.reach(id, 'parents')]
    .flatMap((parent) => run.results.get(parent) ?? [])
    .flatMap((event) => drawables(run, event))
    .find(({ port, slot }) => port.type === pointsPort.type && !slot.isList);
}

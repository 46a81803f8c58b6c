import { LGraphCanvas } from 'litegraph.js/build/litegraph.core.js';
import { animationFrameScheduler, auditTime, BehaviorSubject, distinctUntilChanged, merge, Subject, tap } from 'rxjs';
import type { Subscription } from 'rxjs';
import { splitAddress, type Graph, type Link } from '../../engine/graph/graph-file';
import { currentGraph, doc, selection } from '../state/document';
import { isDark } from '../state/preferences';
import { run } from '../state/run';
import { drawFrames, drawNotes, drawPaper } from './draw-backdrop';
import { drawLink, fading, laneBetween } from './draw-link';
import { drawNode } from './draw-node';
import { FRAME, NODE, nodeRect, type Point, type Rect } from './geometry';
import { nodeState } from './node-state';
import { box, readTheme, type Context } from './pen';
import { Scene, type ScenePort } from './scene';
import { viewport } from './viewport';

/** What a drag shows before it is let go, and so before it becomes an edit. */
export interface Sketch {
  readonly graph?: Graph;
  readonly band?: Rect;
  readonly wire?: {
    readonly from: ScenePort;
    readonly to: Point;
    readonly fitting: ReadonlySet<ScenePort>;
    readonly isRefused: boolean;
  };
}

/** litegraph's canvas, with our look, at the screen's own density. It draws only when something has changed. */
export class Board {
  readonly sketch = new BehaviorSubject<Sketch>({});
  private readonly lite: LGraphCanvas;
  private readonly resized = new Subject<void>();
  private shown = new Scene(currentGraph());
  private theme = readTheme();
  /** Zones and links. A run's progress changes only the nodes. */
  private isBackStale = true;

  constructor(private readonly canvas: HTMLCanvasElement) {
    const lite = (this.lite = new LGraphCanvas(canvas, this.shown.lite, { skip_events: true, skip_render: true }));
    const { ds } = lite;
    viewport.attach(canvas, ds);
    lite.show_info = lite.render_canvas_border = false;
    ds.toCanvasContext = (context) => {
      context.scale(ds.scale * devicePixelRatio, ds.scale * devicePixelRatio);
      context.translate(...ds.offset);
    };
    lite.onRenderBackground = (_, context) => {
      drawPaper(context, this.theme, ds.scale * devicePixelRatio, ds.offset);
      return true;
    };
    lite.onDrawBackground = (context) => drawFrames(context, this.theme, this.shown, selection.value);
    // Between the links and the nodes.
    lite.onRender = (_, context) => {
      context.save();
      ds.toCanvasContext(context);
      drawNotes(context, this.theme, this.shown, selection.value);
      context.restore();
    };
    lite.onDrawForeground = (context) => this.drawSketch(context);
    lite.renderLink = (context, from, to, made) => {
      const link = this.shown.links.get(made);
      if (link) this.drawLink(context, [from[0], from[1]], [to[0], to[1]], link);
    };
    lite.drawNode = (liteNode, context) => {
      const shown = this.shown.nodes.get(liteNode);
      if (!shown) return;
      drawNode(context, this.theme, shown, {
        state: nodeState(currentGraph(), shown.node.id),
        isSelected: selection.value.includes(shown.node.id),
        isKnown: this.shown.wiring.definition(shown.node.id) !== undefined,
        fitting: this.sketch.value.wire?.fitting,
      });
    };
  }

  get scene(): Scene {
    const graph = this.sketch.value.graph ?? currentGraph();
    if (graph !== this.shown.graph) this.lite.setGraph((this.shown = new Scene(graph)).lite, true);
    return this.shown;
  }

  keepDrawn(): Subscription {
    const observer = new ResizeObserver(() => {
      if (viewport.isFitted) viewport.fit();
      this.isBackStale = true;
      this.draw();
    });
    observer.observe(this.canvas);
    // Moving the window to another screen changes the density, and nothing else.
    const watchDensity = (): void =>
      matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener(
        'change',
        () => (this.resized.next(), watchDensity()),
        { once: true },
      );
    watchDensity();
    const phases = run.pipe(distinctUntilChanged((a, b) => a.phase === b.phase));
    const changes = merge(doc, selection, phases, isDark, viewport.changes, this.sketch, this.resized);
    const drawing = merge(changes.pipe(tap(() => (this.isBackStale = true))), run)
      .pipe(auditTime(0, animationFrameScheduler))
      .subscribe(() => this.draw());
    drawing.add(() => observer.disconnect());
    return drawing;
  }

  private draw(): void {
    const { canvas } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((size) =>
      Math.round(size * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    this.shown = this.scene;
    this.theme = readTheme();
    this.lite.draw(true, this.isBackStale);
    this.isBackStale = false;
  }

  private drawLink(context: Context, from: Point, to: Point, link: Link): void {
    const { wiring, graph, frames } = this.shown;
    const [source, target] = [link.from, link.to].map((address) => splitAddress(address)[0]);
    const port = wiring.carried(link.from);
    const isLit = selection.value.includes(source) || selection.value.includes(target);
    // A value that many far nodes read would hide the flow, and a loop's own link is told by its zone.
    const isFar = Math.hypot(to[0] - from[0], to[1] - from[1]) > NODE.width;
    const readers = graph.links.filter((other) => other.from === link.from).length;
    const isShared = readers > 3 || (readers > 1 && Math.abs(to[1] - from[1]) > 1.5 * NODE.width);
    const isAside = port?.type === 'zone' || (isFar && isShared);
    const how = { stroke: port?.colour ?? this.theme.muted, width: isLit ? 3 : isAside ? 2 : 2.5 };
    if (isAside && !isLit)
      return drawLink(context, from, to, { ...how, stroke: fading(context, from, to, how.stroke) });
    if (to[0] > from[0]) return drawLink(context, from, to, how);
    const headings = frames.map(({ rect: [x, y, width] }): Rect => [x, y, width, FRAME.top]);
    const obstacles = [...this.shown.rects().map(([, rect]) => rect), ...headings];
    drawLink(context, from, to, how, laneBetween(nodeRect(wiring, source), nodeRect(wiring, target), obstacles));
  }

  private drawSketch(context: Context): void {
    const { band, wire } = this.sketch.value;
    if (band) {
      box(context, band, 2, { fill: this.theme.accent, alpha: 0.08 });
      box(context, band, 2, { stroke: this.theme.accent });
    }
    if (!wire) return;
    const [from, to] = wire.from.side === 'outputs' ? [wire.from.at, wire.to] : [wire.to, wire.from.at];
    drawLink(context, from, to, { stroke: wire.isRefused ? this.theme.bad : wire.from.colour, width: 3 });
  }
}

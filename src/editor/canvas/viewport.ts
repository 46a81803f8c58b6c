import { LiteGraph, type DragAndScale } from 'litegraph.js/build/litegraph.core.js';
import { Subject } from 'rxjs';
import { currentGraph } from '../state/document';
import type { Point, Rect } from './geometry';
import { Scene } from './scene';

const MARGIN = { side: 26, top: 16, bottom: 52 };

/** Which part of the graph the canvas shows. "Place" is on the graph; "point" is in the window. */
class Viewport {
  readonly changes = new Subject<void>();
  /** Where the pointer is, while it is over the canvas. */
  pointer?: Point;
  /** Until the user pans or zooms, the graph is fitted again whenever the canvas changes size. */
  isFitted = true;
  private ds = new LiteGraph.DragAndScale();
  private element?: HTMLElement;

  attach(element: HTMLElement, ds: DragAndScale): void {
    [this.element, this.ds] = [element, Object.assign(ds, { min_scale: 0.1, max_scale: 2.5 })];
  }

  get scale(): number {
    return this.ds.scale;
  }

  get offset(): Point {
    return this.ds.offset;
  }

  aspect(): number {
    const { width, height } = this.box();
    return width / height || 1;
  }

  toPlace([x, y]: Point): Point {
    const { left, top } = this.box();
    return this.ds.convertCanvasToOffset([x - left, y - top]);
  }

  toWindow(place: Point): Point {
    const [{ left, top }, [x, y]] = [this.box(), this.ds.convertOffsetToCanvas(place)];
    return [x + left, y + top];
  }

  /** Where something new goes. */
  focus(): Point {
    const { left, top, width, height } = this.box();
    return this.pointer ?? this.toPlace([left + width * 0.4, top + height * 0.4]);
  }

  pan(dx: number, dy: number): void {
    this.ds.mouseDrag(dx, dy);
    this.changed(false);
  }

  zoom(factor: number, about?: Point): void {
    const { left, top } = this.box();
    this.ds.changeScale(this.ds.scale * factor, about && [about[0] - left, about[1] - top]);
    this.changed(false);
  }

  fit(): void {
    const { width, height } = this.box();
    const [room, depth] = [width - 2 * MARGIN.side, height - MARGIN.top - MARGIN.bottom];
    if (room <= 0 || depth <= 0) return this.changed(true);
    const [x, y, wide, tall] = new Scene(currentGraph()).bounds() ?? [0, 0, room / 0.7, depth / 0.7];
    const scale = (this.ds.scale = Math.max(this.ds.min_scale, Math.min(1.1, room / wide, depth / tall)));
    this.ds.offset = [width / 2 / scale - x - wide / 2, (MARGIN.top + depth / 2) / scale - y - tall / 2];
    this.changed(true);
  }

  /** Pans just far enough to show it. */
  reveal([x, y, width, height]: Rect): void {
    const { left, top, right, bottom } = this.box();
    const [from, to] = [this.toWindow([x, y]), this.toWindow([x + width, y + height])];
    const shift = (before: number, after: number): number => Math.max(0, before) - Math.max(0, after);
    const [dx, dy] = [shift(left - from[0], to[0] - right), shift(top - from[1], to[1] - bottom)];
    if (dx || dy) this.pan(dx + Math.sign(dx) * MARGIN.side, dy + Math.sign(dy) * MARGIN.side);
  }

  private box(): DOMRect {
    return this.element?.getBoundingClientRect() ?? new DOMRect();
  }

  private changed(isFitted: boolean): void {
    this.isFitted = isFitted;
    this.changes.next();
  }
}

export const viewport = new Viewport();

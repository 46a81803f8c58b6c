import { moveItems } from '../edits/items';
import { edit, selection } from '../state/document';
import type { Point, Rect } from './geometry';
import type { Scene } from './scene';
import { viewport } from './viewport';

const DIRECTIONS: Readonly<Record<string, Point>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};
const NUDGE = 20;

/** An arrow selects the next item that way; with Shift, it moves the selection. */
export function onArrowKey(scene: Scene, event: KeyboardEvent): void {
  if (!Object.hasOwn(DIRECTIONS, event.key)) return;
  event.preventDefault();
  const [dx, dy] = DIRECTIONS[event.key];
  if (event.shiftKey) return edit((graph) => moveItems(graph, selection.value, [dx * NUDGE, dy * NUDGE]));
  const rects = scene.rects();
  const here = rects.find(([id]) => id === selection.value.at(-1))?.[1];
  const cost = ([x, y]: Rect): number => {
    if (!here) return 0;
    const [along, across] = [(x - here[0]) * dx + (y - here[1]) * dy, (x - here[0]) * dy + (y - here[1]) * dx];
    return along > 0 ? along + 3 * Math.abs(across) : Infinity;
  };
  const next = rects.filter(([, rect]) => cost(rect) < Infinity).sort(([, a], [, b]) => cost(a) - cost(b))[0];
  if (!next) return;
  selection.next([next[0]]);
  viewport.reveal(next[1]);
}

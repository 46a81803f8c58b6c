import { fromEvent, Subscription } from 'rxjs';
import { portText } from '../../engine/port';
import { openPalette } from '../actions/editing';
import { selection } from '../state/document';
import { onArrowKey } from './arrow-keys';
import type { Board } from './board';
import type { Point } from './geometry';
import { beginGesture, type Gesture } from './gestures';
import { nodeState } from './node-state';
import type { Hit } from './scene';
import { viewport } from './viewport';

const CLICK_SLACK = 4;
const CURSORS = { port: 'crosshair', node: 'default', note: 'default', frame: 'move', 'note-corner': 'nwse-resize' };

export interface PointerListeners {
  readonly onHint: (hint?: { text: string; at: Point }) => void;
  readonly onMenu: (at: Point) => void;
  readonly onOpen: () => void;
}

/** Turns the mouse and keys on the canvas into gestures. */
export function listenOn(canvas: HTMLCanvasElement, board: Board, listeners: PointerListeners): Subscription {
  const all = new Subscription();
  const on = <Name extends keyof HTMLElementEventMap>(
    name: Name,
    act: (event: HTMLElementEventMap[Name]) => void,
  ): void => all.add(fromEvent<HTMLElementEventMap[Name]>(canvas, name, { passive: false }).subscribe(act));
  const pointOf = ({ clientX, clientY }: MouseEvent): Point => [clientX, clientY];
  const placeOf = (event: MouseEvent): Point => viewport.toPlace(pointOf(event));
  let held: { gesture: Gesture; start: Point; hasMoved: boolean } | undefined;
  const release = (): void => {
    held = undefined;
    board.sketch.next({});
    listeners.onHint();
  };

  on('pointerdown', (event) => {
    if (event.button > 1) return;
    // First, so that a field that is being typed in is taken before the selection changes.
    canvas.focus();
    canvas.classList.add('pressed');
    getSelection()?.removeAllRanges();
    canvas.setPointerCapture(event.pointerId);
    held = { gesture: beginGesture(board, placeOf(event), event), start: pointOf(event), hasMoved: false };
  });
  on('pointermove', (event) => {
    const place = (viewport.pointer = placeOf(event));
    if (!held) {
      const hit = board.scene.hit(place);
      canvas.style.cursor = hit ? CURSORS[hit.kind] : 'grab';
      canvas.title = hit ? describe(board, hit) : '';
      return;
    }
    held.hasMoved ||= Math.hypot(event.clientX - held.start[0], event.clientY - held.start[1]) > CLICK_SLACK;
    const text = held.hasMoved && held.gesture.drag(place, event);
    listeners.onHint(text ? { text, at: pointOf(event) } : undefined);
  });
  on('pointerup', (event) => {
    const ended = held;
    release();
    if (ended?.hasMoved) ended.gesture.drop?.(placeOf(event));
    else ended?.gesture.click?.();
  });
  on('blur', () => canvas.classList.remove('pressed'));
  on('pointercancel', release);
  on('pointerleave', () => (viewport.pointer = undefined));
  on('dblclick', (event) => (board.scene.hit(placeOf(event)) ? listeners.onOpen() : openPalette(placeOf(event))));
  on('contextmenu', (event) => {
    event.preventDefault();
    const items = board.scene.hit(placeOf(event))?.items;
    if (items && !items.every((id) => selection.value.includes(id))) selection.next(items);
    listeners.onMenu(pointOf(event));
  });
  on('wheel', (event) => {
    event.preventDefault();
    const lines = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    // A pinch on a touchpad comes as small steps with Ctrl.
    const step = Math.max(-120, Math.min(120, event.deltaY * lines * (event.ctrlKey ? 6 : 1)));
    if (Math.abs(event.deltaX) > Math.abs(event.deltaY)) viewport.pan(-event.deltaX, 0);
    else viewport.zoom(Math.exp(-step / 700), pointOf(event));
  });
  on('keydown', (event) => {
    if (event.key === 'Escape') return held ? release() : selection.next([]);
    // An edit in mid-drag would be overwritten when the drag ends.
    if (held) return event.preventDefault();
    if (event.key === 'Enter' && !event.ctrlKey && !event.metaKey) {
      event.preventDefault();
      listeners.onOpen();
    } else onArrowKey(board.scene, event);
  });
  return all;
}

function describe({ scene: { wiring, graph } }: Board, hit: Hit): string {
  if (hit.kind === 'node')
    return [wiring.definition(hit.items[0])?.help, nodeState(graph, hit.items[0]).text].join('\n').trim();
  const port = hit.kind === 'port' && wiring.port(hit.port.address, hit.port.side);
  return port ? `${hit.port.name}: ${portText(port)}` : '';
}

import { splitAddress } from '../../engine/graph/graph-file';
import { openPalette } from '../actions/editing';
import { changeNote, moveItems } from '../edits/items';
import { addLink, bestPort, linkBetween, otherSide, refusalOf, removeLink } from '../edits/links';
import { currentGraph, edit, selection } from '../state/document';
import { catalogue } from '../state/library';
import { toast } from '../state/overlays';
import type { Board } from './board';
import { around, snapped, type Point } from './geometry';
import type { Hit, ScenePort } from './scene';
import { viewport } from './viewport';

/** What a press does from then on. A drag is one edit, made when it is let go. */
export interface Gesture {
  /** May give a line to show by the pointer. */
  drag(place: Point, event: PointerEvent): string | void;
  drop?(place: Point): void;
  /** In place of both, if the pointer did not move. */
  click?(): void;
}

export function beginGesture(board: Board, place: Point, event: PointerEvent): Gesture {
  const hit = event.button === 0 ? board.scene.hit(place) : undefined;
  const isAdding = event.shiftKey || event.ctrlKey || event.metaKey;
  if (!hit) return isAdding ? banding(board, place) : panning(event);
  if (hit.kind === 'port') return linking(board, hit.port);
  return hit.kind === 'note-corner' ? resizing(board, hit.items[0]) : moving(board, place, hit, isAdding);
}

function panning(start: PointerEvent): Gesture {
  let last = start;
  return {
    drag(_, event) {
      viewport.pan(event.clientX - last.clientX, event.clientY - last.clientY);
      last = event;
    },
    click: () => start.button === 0 && selection.next([]),
  };
}

function banding(board: Board, start: Point): Gesture {
  const before = selection.value;
  return {
    drag(place) {
      const band = around([start, place].map(([x, y]) => [x, y, 0, 0]));
      board.sketch.next({ band });
      selection.next([...new Set([...before, ...board.scene.itemsIn(band)])]);
    },
  };
}

function moving(board: Board, start: Point, { items }: Hit, isAdding: boolean): Gesture {
  const before = selection.value;
  const wasSelected = items.every((id) => before.includes(id));
  if (!wasSelected) selection.next(isAdding ? [...new Set([...before, ...items])] : items);
  const shift = ([x, y]: Point): Point => snapped([x - start[0], y - start[1]]);
  return {
    drag: (place) => board.sketch.next({ graph: moveItems(currentGraph(), selection.value, shift(place)) }),
    drop: (place) => edit((graph) => moveItems(graph, selection.value, shift(place))),
    click: () => wasSelected && selection.next(isAdding ? before.filter((id) => !items.includes(id)) : items),
  };
}

function resizing(board: Board, id: string): Gesture {
  selection.next([id]);
  const [x, y] = new Map(board.scene.rects()).get(id) ?? [0, 0];
  const size = (place: Point): Point => snapped([Math.max(100, place[0] - x), Math.max(40, place[1] - y)]);
  return {
    drag: (place) => board.sketch.next({ graph: changeNote(currentGraph(), id, { size: size(place) }) }),
    drop: (place) => edit((graph) => changeNote(graph, id, { size: size(place) })),
  };
}

/** Pulling at a linked input takes its link off, to be put elsewhere or let go. */
function linking(board: Board, pressed: ScenePort): Gesture {
  const pulled = currentGraph().links.findLast(({ to }) => pressed.side === 'inputs' && to === pressed.address);
  const graph = pulled ? removeLink(currentGraph(), pulled) : currentGraph();
  board.sketch.next({ graph });
  const { scene } = board;
  const from = (pulled && scene.port({ address: pulled.from, side: 'outputs' })) ?? pressed;
  const side = otherSide(from.side);
  const refusalAt = ({ address }: ScenePort): string | undefined =>
    refusalOf(graph, catalogue, linkBetween(from, address));
  const fitting = new Set(scene.ports().filter((port) => port.side === side && !refusalAt(port)));

  const aim = (place: Point): { port?: ScenePort; refusal?: string; isOverNode: boolean } => {
    const hit = scene.hit(place);
    if (hit?.kind !== 'port' && hit?.kind !== 'node') return { isOverNode: false };
    if (hit.items[0] === splitAddress(from.address)[0]) return { isOverNode: true };
    if (hit.kind === 'port' && hit.port.side === side)
      return { port: hit.port, refusal: refusalAt(hit.port), isOverNode: true };
    const address = bestPort(graph, catalogue, from, hit.items[0]);
    if (address) return { port: scene.port({ address, side }), isOverNode: true };
    const first = scene.ports().find((port) => port.side === side && splitAddress(port.address)[0] === hit.items[0]);
    return { refusal: (first && refusalAt(first)) ?? `That node has no ${side}.`, isOverNode: true };
  };
  return {
    drag(place) {
      const { port, refusal } = aim(place);
      board.sketch.next({ graph, wire: { from, to: port?.at ?? place, fitting, isRefused: refusal !== undefined } });
      return refusal;
    },
    drop(place) {
      const { port, refusal, isOverNode } = aim(place);
      if (refusal) toast({ text: refusal, isError: true });
      else if (port?.address === pulled?.to && pulled) return;
      else if (port) edit(() => addLink(graph, catalogue, linkBetween(from, port.address)));
      else if (pulled) edit(() => graph);
      else if (!isOverNode) openPalette(place, from);
    },
    click: () => selection.next([splitAddress(pressed.address)[0]]),
  };
}

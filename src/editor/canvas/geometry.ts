import { splitAddress } from '../../engine/graph/graph-file';
import type { Wiring } from '../../engine/graph/wiring';
import { findZones } from '../../engine/graph/zones';
import { groupId } from '../edits/items';
import type { Side } from '../edits/links';

export type Point = [x: number, y: number];
export type Rect = [x: number, y: number, width: number, height: number];

export const NODE = { width: 184, head: 32, row: 18, foot: 28, radius: 8 };
/** The margins of a zone or group around what it holds. */
export const FRAME = { side: 16, top: 32 };
const GRID = 10;

export const snapped = ([x, y]: Point): Point => [Math.round(x / GRID) * GRID || 0, Math.round(y / GRID) * GRID || 0];

export function contains([x, y, width, height]: Rect, [px, py]: Point): boolean {
  return px >= x && px <= x + width && py >= y && py <= y + height;
}

export function overlap(a: Rect, b: Rect): boolean {
  return a[0] < b[0] + b[2] && b[0] < a[0] + a[2] && a[1] < b[1] + b[3] && b[1] < a[1] + a[3];
}

export function around(rects: readonly Rect[]): Rect {
  const [x, y] = [0, 1].map((axis) => Math.min(...rects.map((rect) => rect[axis])));
  const [right, bottom] = [0, 1].map((axis) => Math.max(...rects.map((rect) => rect[axis] + rect[axis + 2])));
  return [x, y, right - x, bottom - y];
}

/** A node of unknown type shows the ports that its links name. */
export function portNames(wiring: Wiring, id: string, side: Side): string[] {
  const definition = wiring.definition(id);
  if (definition) return Object.keys(definition[side]);
  const ends = wiring.graph.links.map(({ from, to }) => splitAddress(side === 'inputs' ? to : from));
  return [...new Set(ends.flatMap(([node, name]) => (node === id ? name : [])))];
}

export function nodeSize(wiring: Wiring, id: string): Point {
  const rows = Math.max(1, portNames(wiring, id, 'inputs').length, portNames(wiring, id, 'outputs').length);
  return [NODE.width, NODE.head + rows * NODE.row + NODE.foot];
}

export function nodeRect(wiring: Wiring, id: string): Rect {
  return [...(wiring.nodes.get(id)?.position ?? [0, 0]), ...nodeSize(wiring, id)] as Rect;
}

/** From the node's corner. */
export function portOffset(side: Side, index: number): Point {
  return [side === 'inputs' ? 0 : NODE.width, NODE.head + (index + 0.5) * NODE.row];
}

/** A loop or a group, drawn around its nodes. */
export interface Frame {
  readonly members: ReadonlySet<string>;
  /** What a click on its heading selects. */
  readonly items: readonly string[];
  readonly title?: string;
  /** For a loop, the node that ends it. */
  readonly end?: string;
}

/** Outermost first. */
export function framesOf(wiring: Wiring): Frame[] {
  const groups = (wiring.graph.groups ?? []).map(({ title, nodes }, index) => ({
    title,
    members: new Set(nodes.filter((id) => wiring.nodes.has(id))),
    items: [groupId(index)],
  }));
  const zones = findZones(wiring).map(({ members, end }) => ({ members, end, items: [...members] }));
  return [...groups, ...zones]
    .filter(({ members }) => members.size > 0)
    .sort((a, b) => b.members.size - a.members.size);
}

export function frameRects(wiring: Wiring, frames: readonly Frame[]): Rect[] {
  const rects: Rect[] = [];
  for (let index = frames.length - 1; index >= 0; index--) {
    const { members } = frames[index];
    const inner = rects.filter((_, other) => [...frames[other].members].every((id) => members.has(id)));
    const [x, y, width, height] = around([...inner, ...[...members].map((id) => nodeRect(wiring, id))]);
    rects[index] = [x - FRAME.side, y - FRAME.top, width + 2 * FRAME.side, height + FRAME.top + FRAME.side];
  }
  return rects;
}

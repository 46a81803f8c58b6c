import type { Catalogue } from '../../engine/define-node';
import type { Graph } from '../../engine/graph/graph-file';
import { Wiring } from '../../engine/graph/wiring';
import { FRAME, framesOf, nodeSize, type Point } from '../canvas/geometry';

const GAP: Point = [36, 40];
const NOTE_GAP = 20;

/** A node, or a frame with all that it holds. */
interface Block {
  readonly size: Point;
  /** Of its nodes, from its own corner. */
  readonly places: ReadonlyMap<string, Point>;
}

/** Lays the nodes out in the order they run, in rows that wrap like text, with each loop and group kept together. */
export function tidy(graph: Graph, catalogue: Catalogue, aspect = 1.2): Graph {
  const wiring = new Wiring(graph, catalogue);
  const frames = framesOf(wiring).map(({ members }) => members);
  const ids = [...wiring.nodes.keys()];
  const extent = ({ size }: Block): number => Math.max(size[0], aspect * size[1]);
  const [best] = [4, 5, 6, 8, 11, 16]
    .map((columns) => arrange(wiring, ids, frames, columns * 230))
    .sort((a, b) => extent(a) - extent(b));
  const notes = flow(
    (graph.notes ?? []).map(({ size }, index) => ({ size, places: new Map([[String(index), [0, 0]]]) })),
    best.size[0],
    [NOTE_GAP, NOTE_GAP],
  );
  const above = ([x, y]: Point = [0, 0]): Point => [x, y - notes.size[1] - NOTE_GAP];
  return {
    ...graph,
    nodes: graph.nodes.map((node) => ({ ...node, position: best.places.get(node.id) ?? node.position })),
    notes: graph.notes?.map((note, index) => ({ ...note, position: above(notes.places.get(String(index))) })),
  };
}

function arrange(wiring: Wiring, ids: readonly string[], frames: readonly ReadonlySet<string>[], width: number): Block {
  const loose = new Set(ids);
  const blocks: Block[] = [];
  for (const [index, members] of frames.entries()) {
    if (![...members].every((id) => loose.has(id))) continue;
    const inside = ids.filter((id) => members.has(id));
    for (const id of inside) loose.delete(id);
    blocks.push(framed(arrange(wiring, inside, frames.slice(index + 1), width - 2 * FRAME.side)));
  }
  for (const id of loose) blocks.push({ size: nodeSize(wiring, id), places: new Map([[id, [0, 0]]]) });
  const columns = inColumns(wiring, blocks).map((column) => flow(column, 0, [0, GAP[1] / 2]));
  return flow(columns, width, GAP);
}

/** Each block comes after those that feed it. A group may feed itself through others: then the first one goes first. */
function inColumns(wiring: Wiring, blocks: readonly Block[]): Block[][] {
  const columns: Block[][] = [];
  for (let left = blocks; left.length > 0;) {
    const waits = ({ places }: Block): boolean =>
      [...places.keys()]
        .flatMap((id) => wiring.parents(id))
        .some((parent) => !places.has(parent) && left.some((other) => other.places.has(parent)));
    const ready = left.filter((block) => !waits(block));
    const column = ready.length > 0 ? ready : left.slice(0, 1);
    columns.push(column);
    left = left.filter((block) => !column.includes(block));
  }
  return columns;
}

function flow(blocks: readonly Block[], width: number, [gapX, gapY]: Point): Block {
  const places = new Map<string, Point>();
  let [x, y, right, bottom] = [0, 0, 0, 0];
  for (const { size, places: own } of blocks) {
    if (x > 0 && x + size[0] > width) [x, y] = [0, bottom + gapY];
    for (const [id, place] of own) places.set(id, [x + place[0], y + place[1]]);
    [right, bottom] = [Math.max(right, x + size[0]), Math.max(bottom, y + size[1])];
    x += size[0] + gapX;
  }
  return { size: [right, bottom], places };
}

function framed({ size, places }: Block): Block {
  return {
    size: [size[0] + 2 * FRAME.side, size[1] + FRAME.top + FRAME.side],
    places: new Map([...places].map(([id, [x, y]]) => [id, [x + FRAME.side, y + FRAME.top]])),
  };
}

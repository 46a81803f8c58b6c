import { LGraph, LGraphNode, LiteGraph, type LLink } from 'litegraph.js/build/litegraph.core.js';
import { splitAddress, type Graph, type GraphNode, type Link } from '../../engine/graph/graph-file';
import { Wiring } from '../../engine/graph/wiring';
import { noteId } from '../edits/items';
import type { PortRef, Side } from '../edits/links';
import { catalogue, titleOfNode } from '../state/library';
import { around, contains, FRAME, frameRects, framesOf, nodeRect, overlap, portNames, portOffset } from './geometry';
import type { Frame, Point, Rect } from './geometry';

// Our nodes draw their title inside their box.
LiteGraph.NODE_TITLE_HEIGHT = 0;

const ANY_TYPE = 0;
const UNKNOWN_COLOUR = '#9aa3af';

export interface ScenePort extends PortRef {
  readonly name: string;
  readonly at: Point;
  readonly colour: string;
  readonly isList: boolean;
  readonly isLinked: boolean;
}

export interface SceneNode {
  readonly node: GraphNode;
  readonly title: string;
  readonly rect: Rect;
  readonly ports: readonly ScenePort[];
}

export type Hit =
  | { readonly kind: 'port'; readonly port: ScenePort; readonly items: readonly string[] }
  | { readonly kind: 'node' | 'note' | 'note-corner' | 'frame'; readonly items: readonly string[] };

/** A graph as litegraph holds it, for drawing and for finding what is under the pointer. Made anew for each edit. */
export class Scene {
  readonly lite = new LGraph();
  readonly wiring: Wiring;
  readonly nodes = new Map<LGraphNode, SceneNode>();
  readonly links = new Map<LLink, Link>();
  readonly frames: readonly (Frame & { readonly rect: Rect })[];

  constructor(readonly graph: Graph) {
    this.wiring = new Wiring(graph, catalogue);
    const byId = new Map([...this.wiring.nodes.values()].map((node) => [node.id, this.addNode(node)]));
    for (const link of graph.links) this.addLink(link, byId);
    // Last, since litegraph resizes a node for each slot that is added.
    for (const [lite, { rect }] of this.nodes)
      [lite.pos, lite.size] = [
        [rect[0], rect[1]],
        [rect[2], rect[3]],
      ];
    const frames = framesOf(this.wiring);
    this.frames = frameRects(this.wiring, frames).map((rect, index) => ({ ...frames[index], rect }));
  }

  /** Every node and note, by its id. */
  rects(): [string, Rect][] {
    return [
      ...[...this.nodes.values()].map(({ node, rect }): [string, Rect] => [node.id, rect]),
      ...(this.graph.notes ?? []).map(({ position, size }, i): [string, Rect] => [noteId(i), [...position, ...size]]),
    ];
  }

  bounds(): Rect | undefined {
    const rects = [...this.rects().map(([, rect]) => rect), ...this.frames.map(({ rect }) => rect)];
    return rects.length > 0 ? around(rects) : undefined;
  }

  itemsIn(area: Rect): string[] {
    return this.rects().flatMap(([id, rect]) => (overlap(area, rect) ? id : []));
  }

  port({ address, side }: PortRef): ScenePort | undefined {
    return this.ports().find((port) => port.address === address && port.side === side);
  }

  ports(): ScenePort[] {
    return [...this.nodes.values()].flatMap(({ ports }) => ports);
  }

  hit([x, y]: Point): Hit | undefined {
    const found = this.lite.getNodeOnPos(x, y);
    const node = found ? this.nodes.get(found) : undefined;
    const port = (node?.ports ?? this.ports()).find(({ at }) => Math.abs(at[0] - x) < 15 && Math.abs(at[1] - y) <= 9);
    if (port) return { kind: 'port', port, items: [splitAddress(port.address)[0]] };
    if (node) return { kind: 'node', items: [node.node.id] };
    const note = this.rects().findLast(([, rect]) => contains(rect, [x, y]));
    if (note) {
      const [id, [left, top, width, height]] = note;
      return { kind: x > left + width - 16 && y > top + height - 16 ? 'note-corner' : 'note', items: [id] };
    }
    const frame = this.frames.findLast(({ rect }) => contains([rect[0], rect[1], rect[2], FRAME.top], [x, y]));
    return frame && { kind: 'frame', items: frame.items };
  }

  private addNode(node: GraphNode): LGraphNode {
    const { wiring, graph } = this;
    const rect = nodeRect(wiring, node.id);
    const title = titleOfNode(node);
    const lite = new LGraphNode(title);
    const portsOn = (side: Side): ScenePort[] =>
      portNames(wiring, node.id, side).map((name, index) => {
        const address = `${node.id}.${name}`;
        const [pos, own] = [portOffset(side, index), wiring.port(address, side)];
        if (side === 'outputs') lite.addOutput(name, ANY_TYPE, { pos });
        const output = side === 'outputs' ? address : wiring.sources(address).at(0);
        const carried = own?.type === 'any' && output ? wiring.carried(output) : own;
        return {
          ...{ address, side, name, at: [rect[0] + pos[0], rect[1] + pos[1]] },
          colour: carried?.colour ?? UNKNOWN_COLOUR,
          isList: own?.list ?? false,
          isLinked: graph.links.some(({ from, to }) => (side === 'inputs' ? to : from) === address),
        };
      });
    this.nodes.set(lite, { node, title, rect, ports: [...portsOn('inputs'), ...portsOn('outputs')] });
    this.lite.add(lite, true);
    return lite;
  }

  /** A litegraph input holds one link and ours may hold many, so each link gets a slot of its own at the port. */
  private addLink(link: Link, byId: ReadonlyMap<string, LGraphNode>): void {
    const [[sourceId, output], [targetId, input]] = [splitAddress(link.from), splitAddress(link.to)];
    const [source, target] = [byId.get(sourceId), byId.get(targetId)];
    const from = portNames(this.wiring, sourceId, 'outputs').indexOf(output);
    const to = portNames(this.wiring, targetId, 'inputs').indexOf(input);
    if (!source || !target || from < 0 || to < 0) return;
    target.addInput(input, ANY_TYPE, { pos: portOffset('inputs', to) });
    const made = source.connect(from, target, target.inputs.length - 1);
    if (made) this.links.set(made, link);
  }
}

import { own } from '../../base/own';
import type { Catalogue, NodeDescription } from '../define-node';
import { anyPort, type PortDescription } from '../port';
import { splitAddress, type Graph, type GraphNode, type Link } from './graph-file';

/** Answers questions about a graph's links. The graph may have faults. */
export class Wiring<Node extends NodeDescription = NodeDescription> {
  readonly nodes: ReadonlyMap<string, GraphNode>;
  private readonly incoming = new Map<string, Link[]>();
  private readonly outgoing = new Map<string, Link[]>();

  constructor(
    readonly graph: Graph,
    readonly catalogue: Catalogue<Node>,
  ) {
    this.nodes = new Map(graph.nodes.map((node) => [node.id, node]));
    const file = (links: Map<string, Link[]>, address: string, link: Link): void => {
      const [id] = splitAddress(address);
      links.set(id, [...(links.get(id) ?? []), link]);
    };
    for (const link of graph.links) {
      file(this.incoming, link.to, link);
      file(this.outgoing, link.from, link);
    }
  }

  /** Undefined for a node that is missing, unknown or newer than we know. */
  definition(id: string): Node | undefined {
    const node = this.nodes.get(id);
    const definition = node && this.catalogue.get(node.type);
    return definition && (node.version ?? 1) <= definition.version ? definition : undefined;
  }

  port(address: string, side: 'inputs' | 'outputs'): PortDescription | undefined {
    const [id, name] = splitAddress(address);
    return own(this.definition(id)?.[side], name);
  }

  /** The outputs that are wired to an input. */
  sources(input: string): string[] {
    const links = this.incoming.get(splitAddress(input)[0]) ?? [];
    return links.filter(({ to }) => to === input).map(({ from }) => from);
  }

  parents(id: string): string[] {
    return [...new Set((this.incoming.get(id) ?? []).map(({ from }) => splitAddress(from)[0]))];
  }

  children(id: string): string[] {
    return [...new Set((this.outgoing.get(id) ?? []).map(({ to }) => splitAddress(to)[0]))];
  }

  /** All that lie upstream or downstream of a node. It is among them itself only on a cycle. */
  reach(id: string, direction: 'parents' | 'children'): Set<string> {
    const found = new Set(this[direction](id));
    for (const reached of found) for (const next of this[direction](reached)) found.add(next);
    return found;
  }

  /** What an output carries, following those that hand on whatever they are given. */
  carried(output: string): PortDescription | undefined {
    for (const seen = new Set<string>(); !seen.has(output);) {
      seen.add(output);
      const port = this.port(output, 'outputs');
      if (port?.type !== anyPort.type) return port;
      output = this.sources(output)[0] ?? output;
    }
    return anyPort;
  }

  /** The input that a bypassed node hands on through this output. */
  bypassFor(output: string): string | undefined {
    const [id] = splitAddress(output);
    const type = this.port(output, 'outputs')?.type;
    const inputs = Object.entries(this.definition(id)?.inputs ?? {});
    return inputs.find(([name, port]) => port.type === type && this.sources(`${id}.${name}`).length > 0)?.[0];
  }
}

import { mapValues, own } from '../../base/own';
import { counted, listed } from '../../base/text';
import { UsageError } from '../../base/user-error';
import type { Catalogue, NodeDescription } from '../define-node';
import type { Param } from '../param';
import { parseParam } from '../param-text';
import { splitAddress, type Graph, type GraphNode } from './graph-file';

export function paramsInForce(node: GraphNode, { params }: NodeDescription): Record<string, unknown> {
  return mapValues(params, (param, name) => own(node.params, name) ?? param.default);
}

/** The parameter at `nodeId.name`, and its value. */
export function paramAt(
  graph: Graph,
  catalogue: Catalogue,
  address: string,
): { param: Param; value: unknown } | undefined {
  const [id, name] = splitAddress(address);
  const node = graph.nodes.find((node) => node.id === id);
  const param = node && own(catalogue.get(node.type)?.params, name);
  return param && { param, value: own(node.params, name) ?? param.default };
}

export function settingsInForce(graph: Graph, catalogue: Catalogue): Record<string, unknown> {
  return mapValues(graph.settings, ({ targets }) => paramAt(graph, catalogue, targets[0])?.value);
}

export function withParam(graph: Graph, address: string, value: unknown): Graph {
  const [id, name] = splitAddress(address);
  const changed = (node: GraphNode): GraphNode => ({ ...node, params: { ...node.params, [name]: value } });
  return { ...graph, nodes: graph.nodes.map((node) => (node.id === id ? changed(node) : node)) };
}

/**
 * The parameters that a name after `--set` stands for: a setting's targets, or `nodeId.parameter` itself.
 * How to read a scan depends on the file and not on the graph, so the readers' parameters need no setting.
 */
export function targetsOf(graph: Graph, catalogue: Catalogue, name: string): { address: string; param: Param }[] {
  const ofReaders = scanParams(graph, catalogue)
    .map((address) => `${splitAddress(address)[0]}.${name}`)
    .filter((address) => paramAt(graph, catalogue, address));
  return (own(graph.settings, name)?.targets ?? (ofReaders.length > 0 ? ofReaders : [name])).map((address) => {
    const found = address.includes('.') ? paramAt(graph, catalogue, address) : undefined;
    if (!found) throw new UsageError(unknownName(graph, catalogue, address));
    return { address, param: found.param };
  });
}

/** `value` is text as typed, or a value of the parameter's own type. */
export function withSetting(graph: Graph, catalogue: Catalogue, name: string, value: unknown): Graph {
  return targetsOf(graph, catalogue, name).reduce(
    (changed, { address, param }) => withParam(changed, address, parseParam(name, param, value)),
    graph,
  );
}

function unknownName(graph: Graph, catalogue: Catalogue, name: string): string {
  const node = name.includes('.') && graph.nodes.find(({ id }) => id === splitAddress(name)[0]);
  if (node) {
    const names = listed(Object.keys(catalogue.get(node.type)?.params ?? {}), 'and') || 'none';
    return `Node "${node.id}" has no parameter "${splitAddress(name)[1]}". It has ${names}.`;
  }
  const settings = listed(Object.keys(graph.settings), 'and') || 'none';
  const ids = listed(graph.nodes.map(({ id }) => id));
  return `The graph has no setting "${name}". It has ${settings}. A node's parameter is set as NODE.PARAMETER, where NODE is ${ids}.`;
}

/** The parameters that take the user's scans, in the order of the graph's nodes. */
export function scanParams(graph: Graph, catalogue: Catalogue): string[] {
  return graph.nodes.flatMap(({ id, type }) =>
    Object.entries(catalogue.get(type)?.params ?? {}).flatMap(([name, { kind }]) =>
      kind === 'scan' ? [`${id}.${name}`] : [],
    ),
  );
}

export function withScans(graph: Graph, catalogue: Catalogue, paths: readonly string[]): Graph {
  const addresses = scanParams(graph, catalogue);
  // A user's scan is never compared with a generated sample by mistake.
  const isLeftEmpty = addresses.slice(paths.length).some((address) => !paramAt(graph, catalogue, address)?.value);
  if (paths.length > addresses.length || (paths.length > 0 && isLeftEmpty)) {
    throw new UsageError(
      `The graph reads ${counted(addresses.length, 'scan')}, and ${paths.length} ${paths.length === 1 ? 'was' : 'were'} given.` +
        (paths.length > addresses.length ? ' To run it on many, use "knotwork batch".' : ' Name them all, in order.'),
    );
  }
  return paths.reduce((changed, path, index) => withParam(changed, addresses[index], path), graph);
}

import { own } from '../../base/own';
import { listed } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { Catalogue, NodeDescription } from '../define-node';
import { accepts, allowedValues } from '../param-schema';
import { anyPort } from '../port';
import { zoneProblems } from './check-zones';
import { splitAddress, type Graph, type GraphNode, type Link } from './graph-file';
import { Wiring } from './wiring';

export interface Problem {
  /** Absent where no one node is at fault. */
  readonly node?: string;
  readonly message: string;
}

/** Everything that would keep the graph from running. */
export function checkGraph(graph: Graph, catalogue: Catalogue): Problem[] {
  const wiring = new Wiring(graph, catalogue);
  const cycles = cycleProblems(wiring);
  return [
    ...graph.nodes.flatMap((node) => nodeFaults(wiring, node).map((message) => ({ node: node.id, message }))),
    ...graph.links.flatMap((link) => {
      const message = linkFault(wiring, link);
      return message ? [{ node: splitAddress(link.to)[0], message }] : [];
    }),
    ...(cycles.length > 0 ? cycles : zoneProblems(wiring)),
    ...settingProblems(wiring),
  ];
}

export function problemText({ node, message }: Problem): string {
  return node === undefined ? message : `Node "${node}": ${message}`;
}

export function requireSound(graph: Graph, catalogue: Catalogue): void {
  const problems = checkGraph(graph, catalogue).map(problemText);
  if (problems.length > 0) throw new UserError(['The graph cannot run.', ...problems].join('\n  '));
}

function nodeFaults(wiring: Wiring, node: GraphNode): string[] {
  if (wiring.nodes.get(node.id) !== node) return ['Two nodes have this id. Rename one.'];
  const known = wiring.catalogue.get(node.type);
  if (!known) return [`Its type "${node.type}" is unknown. See "knotwork nodes" for the types, or update Knotwork.`];
  if (!wiring.definition(node.id)) {
    return [`It is version ${node.version} of ${node.type}, and this Knotwork has ${known.version}. Update Knotwork.`];
  }
  return [
    ...paramFaults(node, known),
    ...(node.bypassed ? bypassFaults(wiring, node, known) : inputFaults(wiring, node, known)),
  ];
}

function paramFaults(node: GraphNode, { params }: NodeDescription): string[] {
  return Object.entries(node.params).flatMap(([name, value]) => {
    const param = own(params, name);
    if (!param) return [`It has no parameter "${name}". It has ${listed(Object.keys(params), 'and') || 'none'}.`];
    return accepts(param, value)
      ? []
      : [`${name} cannot be ${JSON.stringify(value)}: it takes ${allowedValues(param)}.`];
  });
}

function inputFaults(wiring: Wiring, { id }: GraphNode, { inputs }: NodeDescription): string[] {
  return Object.entries(inputs).flatMap(([name, port]) => {
    const count = wiring.sources(`${id}.${name}`).length;
    const wanted = port.type === anyPort.type ? 'any output' : `an output of type ${port.type}`;
    if (count === 0 && !port.optional) return [`Its input "${name}" is missing. Link ${wanted} to it.`];
    return count > 1 && !port.list ? [`Its input "${name}" has ${count} links, and takes one. Remove the others.`] : [];
  });
}

function bypassFaults(wiring: Wiring, { id }: GraphNode, { role }: NodeDescription): string[] {
  if (role?.startsWith('repeat')) return ['One end of a loop cannot be bypassed. Set its rounds to 0 instead.'];
  const stranded = wiring.graph.links.find(({ from }) => splitAddress(from)[0] === id && !wiring.bypassFor(from));
  if (!stranded) return [];
  return [`It is bypassed, but has no input to hand on as "${splitAddress(stranded.from)[1]}". Switch it on again.`];
}

/** Why this link cannot be, if so. */
export function linkFault(wiring: Wiring, { from, to }: Link): string | undefined {
  for (const [address, side] of [
    [from, 'outputs'],
    [to, 'inputs'],
  ] as const) {
    const [id, name] = splitAddress(address);
    if (!wiring.nodes.has(id))
      return `The link from ${from} to ${to} names a node "${id}" that is not there. Remove it.`;
    const ports = wiring.definition(id)?.[side];
    if (ports && !own(ports, name)) {
      const names = listed(Object.keys(ports), 'and') || 'none';
      return `The link from ${from} to ${to} names a port "${name}" that "${id}" lacks. Its ${side} are: ${names}.`;
    }
  }
  const [given, taken] = [wiring.carried(from)?.type, wiring.port(to, 'inputs')?.type];
  if (!given || !taken || given === taken || [given, taken].includes(anyPort.type)) return undefined;
  return `${to} takes the type ${taken}, but ${from} gives ${given}. Link an output of type ${taken} instead.`;
}

function cycleProblems(wiring: Wiring): Problem[] {
  for (const node of wiring.nodes.keys()) {
    const downstream = wiring.reach(node, 'children');
    if (!downstream.has(node)) continue;
    const circle = [...wiring.reach(node, 'parents')].filter((id) => downstream.has(id)).reverse();
    const message = `It is on a cycle of links through ${listed(circle, 'and')}. Remove one; to loop, use the repeat nodes.`;
    return [{ node, message }];
  }
  return [];
}

function settingProblems(wiring: Wiring): Problem[] {
  return Object.entries(wiring.graph.settings).flatMap(([name, { targets }]) =>
    targets.flatMap((target) => {
      const [id, param] = splitAddress(target);
      const definition = wiring.definition(id);
      const isSound = wiring.nodes.has(id) && (!definition || own(definition.params, param));
      return isSound ? [] : [{ message: `The setting "${name}" stands for ${target}, which is not there. Remove it.` }];
    }),
  );
}

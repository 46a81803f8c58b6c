import type { Catalogue } from '../../engine/define-node';
import { splitAddress, type Graph } from '../../engine/graph/graph-file';
import { paramAt } from '../../engine/graph/settings';
import { changeNode, freeName } from './nodes';

export function settingOf({ settings }: Graph, address: string): string | undefined {
  return Object.keys(settings).find((name) => settings[name].targets.includes(address));
}

/** Sets the parameters that share its setting too. A default is not stored, so that the file diffs well. */
export function setParam(graph: Graph, catalogue: Catalogue, address: string, value: unknown): Graph {
  const setting = settingOf(graph, address);
  return (setting === undefined ? [address] : graph.settings[setting].targets).reduce((changed, target) => {
    const [id, name] = splitAddress(target);
    const params = { ...changed.nodes.find((node) => node.id === id)?.params, [name]: value };
    if (JSON.stringify(value) === JSON.stringify(paramAt(graph, catalogue, target)?.param.default)) delete params[name];
    return changeNode(changed, id, { params });
  }, graph);
}

export function toggleSetting(graph: Graph, address: string): Graph {
  if (settingOf(graph, address) !== undefined) return withoutTargets(graph, (target) => target === address);
  const name = freeName(splitAddress(address)[1], Object.keys(graph.settings));
  return { ...graph, settings: { ...graph.settings, [name]: { targets: [address] } } };
}

export function withoutTargets(graph: Graph, isGone: (address: string) => boolean): Graph {
  const settings = Object.entries(graph.settings).flatMap(([name, setting]) => {
    const targets = setting.targets.filter((target) => !isGone(target));
    return targets.length > 0 ? [[name, { ...setting, targets }] as const] : [];
  });
  return { ...graph, settings: Object.fromEntries(settings) };
}

import { catalogue } from '../../nodes';
import { allowedValues } from '../engine/param-schema';
import { paramAt } from '../engine/graph/settings';
import type { OpenGraph } from './graph-files';

export interface SettingInfo {
  readonly value: unknown;
  readonly help: string;
  readonly takes: string;
}

export interface GraphInfo {
  readonly name: string;
  readonly title?: string;
  readonly description?: string;
  readonly settings: Readonly<Record<string, SettingInfo>>;
}

export function describeGraph({ name, graph }: OpenGraph): GraphInfo {
  const settings = Object.entries(graph.settings).flatMap(([setting, { targets, help }]): [string, SettingInfo][] => {
    const found = paramAt(graph, catalogue, targets[0]);
    return found
      ? [[setting, { value: found.value, help: help ?? found.param.help, takes: allowedValues(found.param) }]]
      : [];
  });
  return { name, title: graph.title, description: graph.description, settings: Object.fromEntries(settings) };
}

import { mapValues } from '../../base/own';
import type { Parallel } from '../../base/parallel';
import type { NodeContext, NodeDefinition } from '../define-node';
import type { Notes, Slots } from './events';
import { mapLists } from './map-lists';
import type { Figure, Indicators } from './report';

/** What the cache holds for one run of one node. */
export interface Computed {
  readonly outputs: Readonly<Record<string, { readonly items: readonly unknown[]; readonly isList: boolean }>>;
  readonly notes: Notes;
}

export interface Machine {
  /** Its kernels tell their progress to `onProgress`. */
  readonly parallel: (onProgress: (share: number) => void) => Parallel;
  readonly progress: (share: number) => void;
}

export async function computeNode(
  definition: NodeDefinition,
  inputs: Slots,
  params: Record<string, unknown>,
  machine: Machine,
): Promise<Computed> {
  const started = performance.now();
  const { calls, isMapped } = mapLists(definition.inputs, inputs);
  const results: Record<string, unknown>[] = [];
  const warnings = new Set<string>();
  const [iterations, figures]: [Indicators[], Figure[]] = [[], []];
  const sections = {};
  let summary: string | undefined;
  let input: Notes['input'];
  let tellsProgress = false;
  const show = (share: number): void => machine.progress((results.length + share) / calls.length);
  const context: NodeContext = {
    parallel: machine.parallel((share) => tellsProgress || show(share)),
    progress(share) {
      tellsProgress = true;
      show(share);
    },
    warn: (text) => warnings.add(text),
    summarize: (text) => (summary ??= calls.length > 1 ? `${calls.length} items; first: ${text}` : text),
    report: (more) => Object.assign(sections, more),
    iteration: (indicators) =>
      iterations.push(calls.length > 1 ? { ...indicators, item: results.length + 1 } : indicators),
    figure: (figure) => figures.push(figure),
    input: (scan) => (input = scan),
  };
  for (const call of calls) {
    results.push(await definition.run(call, params, context));
    await context.parallel.pause();
  }
  const outputs = mapValues(definition.outputs, ({ list }, name) => ({
    items: results.flatMap((result) => (list ? (result[name] as unknown[]) : [result[name]])),
    isList: isMapped || list === true,
  }));
  const ms = performance.now() - started;
  return { outputs, notes: { summary, warnings: [...warnings], sections, iterations, figures, input, ms } };
}

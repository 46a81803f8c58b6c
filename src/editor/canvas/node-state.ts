import type { Graph } from '../../engine/graph/graph-file';
import type { NodeStatus } from '../../session/protocol';
import { problemsOf } from '../state/document';
import { run } from '../state/run';

export interface NodeState extends Omit<NodeStatus, 'state'> {
  /** `unsound`: its wiring or its parameters keep it from running. */
  readonly state: NodeStatus['state'] | 'unsound' | 'idle';
}

const WORDS: Partial<Record<NodeState['state'], string>> = {
  waiting: 'Waiting',
  running: 'Running',
  skipped: 'Skipped',
  idle: 'Not run',
};

/** What to show of a node: the graph's problem with it, or else how its run went. */
export function nodeState(graph: Graph, id: string): NodeState {
  const nothing = { ms: 0, cached: false, warnings: [] };
  const problem = problemsOf(graph).find(({ node }) => node === id);
  if (problem) return { ...nothing, state: 'unsound', text: problem.message };
  const status: NodeState = run.value.statuses.get(id) ?? { ...nothing, state: 'idle' };
  return { ...status, text: status.text ?? WORDS[status.state] };
}

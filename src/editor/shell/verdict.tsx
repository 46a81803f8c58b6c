import type { JSX } from 'preact';
import { counted, formatNumber } from '../../base/text';
import type { Report } from '../../engine/run/report';
import { withUnit } from '../inspector/result-panel';
import { connection } from '../platform/engine';
import { currentGraph, doc, problemsOf } from '../state/document';
import { titleOfNode } from '../state/library';
import { task } from '../state/overlays';
import { isStale, run } from '../state/run';
import { useValue } from '../state/use-value';
import { Icon } from '../widgets/icon';
import { openPanel } from './panels';

type Wording = readonly [tone: 'good' | 'warn' | 'bad' | 'busy' | 'plain', headline: string, detail?: string];

/** How things stand, in one line. */
export function Verdict(): JSX.Element {
  useValue(doc);
  useValue(run);
  useValue(task);
  useValue(connection);
  const [tone, headline, detail] = wording();
  return (
    <div class={`verdict ${tone}`} role="status" aria-label="Verdict" aria-busy={tone === 'busy'}>
      <button
        title={[detail, run.value.result?.report.fit?.goal].join('\n').trim()}
        onClick={() => openPanel.next('Result')}
      >
        {tone === 'busy' ? (
          <i class="spinner" />
        ) : (
          tone !== 'plain' && <Icon name={tone === 'good' ? 'check' : 'alert'} />
        )}
        <strong>{headline}</strong> <span>{detail}</span>
      </button>
    </div>
  );
}

function wording(): Wording {
  const { phase, statuses, result } = run.value;
  const graph = currentGraph();
  if (connection.value === 'lost')
    return ['bad', 'No engine', 'Knotwork has stopped. Start it again to recover your work.'];
  if (connection.value !== 'ready') return ['busy', 'Starting the engine'];
  if (task.value) return ['busy', task.value];
  if (phase === 'running' || phase === 'idle') {
    const node = graph.nodes.find(({ id }) => statuses.get(id)?.state === 'running');
    return ['busy', 'Running', node && titleOfNode(node)];
  }
  if (!result) return ['plain', 'Stopped', 'Run to finish'];
  if (isStale()) return ['plain', 'Out of date', 'Run to see the changes'];
  const failure = [...statuses.values()].find(({ state }) => state === 'failed');
  if (failure) return ['bad', 'Failed', failure.text];
  const problems = problemsOf(graph);
  if (problems.length > 0) return ['warn', counted(problems.length, 'problem'), problems[0].message];
  return graph.nodes.length > 0 ? judged(result.report) : ['plain', 'Nothing to run'];
}

function judged({ fit, change }: Report): Wording {
  if (change) {
    return [
      'good',
      `Net volume ${formatNumber(change.net, 3)}`,
      `${formatNumber(100 * change.significantShare, 3)}% of the area changed`,
    ];
  }
  if (!fit) return ['good', 'Done'];
  const figures = `RMS ${withUnit(fit.rms, fit)} · ${counted(fit.controlPoints, 'control point')}`;
  if (fit.toleranceMet === false) return ['warn', 'Outside tolerance', figures];
  return ['good', fit.toleranceMet ? 'Within tolerance' : 'Fitted', figures];
}

import type { JSX } from 'preact';
import { counted, formatNumber } from '../../base/text';
import { currentGraph, selectedNode } from '../state/document';
import { titleOfNode } from '../state/library';
import { run } from '../state/run';
import { useValue } from '../state/use-value';
import { picture, step } from './picture';

/** The step that the view shows, and its row among the report's iterations. */
export function useStep(): { index: number; count: number; row?: number; rounds?: readonly number[] } {
  const steps = useValue(picture)?.steps ?? [];
  const index = Math.min(useValue(step) ?? Infinity, steps.length - 1);
  return { index, count: steps.length, ...steps.at(index) };
}

/** The strip under the view: a slider through the rounds that led to the picture, or else what it is a picture of. */
export function StepSlider(): JSX.Element {
  const { index, count, row, rounds = [] } = useStep();
  const { phase, result } = useValue(run);
  const shown = picture.value;
  if (count < 2) {
    const node = currentGraph().nodes.find(({ id }) => id === shown?.node);
    if (node && selectedNode() === undefined && !shown?.remark)
      return <p class="steps muted">The graph's result. Select a node to see what it made.</p>;
    return (
      <p class="steps">
        <strong>{node && titleOfNode(node)}</strong> <span class="muted">{shown?.remark}</span>
      </p>
    );
  }
  const measured = phase === 'running' || row === undefined ? undefined : result?.report.iterations.at(row);
  const figures =
    measured && `RMS ${formatNumber(measured.rms, 3)} · ${counted(measured.controlPoints, 'control point')}`;
  const isNested = shown?.steps.some((other) => other.rounds.slice(1).some((round) => round > 1));
  return (
    <label class="steps">
      <strong>Round {isNested ? rounds.join('.') : index + 1}</strong>
      <input
        type="range"
        aria-label="Round"
        min={0}
        max={count - 1}
        value={index}
        disabled={phase === 'running'}
        onInput={({ currentTarget }) => step.next(currentTarget.valueAsNumber)}
      />
      <span class="muted">{shown?.remark ?? figures}</span>
    </label>
  );
}

import type { JSX } from 'preact';
import { counted, formatNumber } from '../../base/text';
import { run } from '../state/run';
import { useValue } from '../state/use-value';
import { picture, step } from './picture';

/** The step that the view shows, and its row among the report's iterations. */
export function useStep(): { index: number; count: number; row?: number; rounds?: readonly number[] } {
  const steps = useValue(picture)?.steps ?? [];
  const index = Math.min(useValue(step) ?? Infinity, steps.length - 1);
  return { index, count: steps.length, ...steps.at(index) };
}

export function StepSlider(): JSX.Element | null {
  const { index, count, row = 0, rounds = [] } = useStep();
  const { phase, result } = useValue(run);
  if (count < 2 || phase === 'running') return null;
  const measured = result?.report.iterations.at(row);
  const isNested = picture.value?.steps.some((other) => other.rounds.slice(1).some((round) => round > 1));
  return (
    <label class="steps">
      <strong>Round {isNested ? rounds.join('.') : index + 1}</strong>
      <input
        type="range"
        aria-label="Round"
        min={0}
        max={count - 1}
        value={index}
        onInput={({ currentTarget }) => step.next(currentTarget.valueAsNumber)}
      />
      <span class="muted">
        {measured && `RMS ${formatNumber(measured.rms, 3)} · ${counted(measured.controlPoints, 'control point')}`}
      </span>
    </label>
  );
}

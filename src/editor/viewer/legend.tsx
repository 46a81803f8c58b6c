import type { JSX } from 'preact';
import { useMemo } from 'preact/hooks';
import { formatNumber } from '../../base/text';
import { param } from '../../engine/param';
import { TextField } from '../inspector/text-field';
import { patch } from '../state/use-value';
import { colourAt, histogram, type ColourScale } from './colour-scale';
import { view, type Colouring } from './view-state';

const BINS = 44;
const LIMIT = param.number({ label: 'Limit', help: '', default: 1, above: 0 });

export function Legend({ scale, colouring }: { scale: ColourScale; colouring: Colouring }): JSX.Element {
  const { label, limit, isPassFail, values } = scale;
  const reach = isPassFail ? 2 * limit : limit;
  const { counts, within } = useMemo(() => histogram(scale, BINS, reach), [values[0], values.length, limit, reach]);
  const tallest = Math.max(1, ...counts);
  const setLimit = (value: unknown): void =>
    patch(view, { limits: { ...view.value.limits, [colouring]: value as number } });
  return (
    <figure class="legend tools" aria-label={`${label}: colour scale and histogram`}>
      <figcaption>
        <strong>{label}</strong>
        <span class="muted">±</span>
        <TextField
          name={isPassFail ? 'Pass limit' : 'Colour limit'}
          param={LIMIT}
          value={Number(limit.toPrecision(4))}
          onCommit={setLimit}
        />
      </figcaption>
      <svg viewBox={`0 0 ${BINS} 40`} preserveAspectRatio="none" aria-hidden>
        {counts.map((count, bin) => {
          const height = (31 * count) / tallest;
          return (
            <g key={bin}>
              <rect class="bar" x={bin + 0.1} y={32 - height} width={0.8} height={height} />
              <rect x={bin} y={33} width={1.1} height={7} fill={colourAt(scale, ((2 * bin + 1) / BINS - 1) * reach)} />
            </g>
          );
        })}
      </svg>
      <p class="muted">
        <span>−{formatNumber(reach, 2)}</span>
        <span>{formatNumber(Math.floor(1000 * within) / 10)}% within</span>
        <span>+{formatNumber(reach, 2)}</span>
      </p>
    </figure>
  );
}

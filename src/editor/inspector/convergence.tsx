import type { JSX } from 'preact';
import { formatCount, formatNumber } from '../../base/text';
import type { Report } from '../../engine/run/report';
import { picture, step } from '../viewer/picture';
import { useStep } from '../viewer/steps';

const PLOT = { width: 290, height: 128, left: 44, right: 12, top: 20, bottom: 20 };

/** The RMS of each round, on a logarithmic scale. Clicking a round shows it. */
export function Convergence({ report: { iterations, fit, change } }: { report: Report }): JSX.Element | null {
  const { row = iterations.length - 1 } = useStep();
  const tolerance = fit?.tolerance ? [fit.tolerance] : [];
  const levels = [...iterations.flatMap(({ rms, max }) => [rms, max ?? rms]), ...tolerance].filter(
    (level) => level > 0,
  );
  // A change comes from two fits, whose rounds make no one curve.
  if (change || iterations.length < 2 || levels.length === 0) return null;
  const [least, most] = [levels.reduce((a, b) => Math.min(a, b)), levels.reduce((a, b) => Math.max(a, b))];
  const { width, height, left, right, top, bottom } = PLOT;
  const x = (index: number): number => left + 6 + (index * (width - left - right - 6)) / (iterations.length - 1);
  const y = (level: number): number =>
    top + (height - top - bottom) * (Math.log(most / Math.max(least, level)) / Math.log(most / least) || 0);
  const showRound = (index: number): void => {
    const found = picture.value?.steps.findLastIndex((each) => each.row === index) ?? -1;
    if (found >= 0) step.next(found);
  };
  return (
    <svg class="plot" viewBox={`0 0 ${width} ${height}`} role="img" aria-label="Convergence: the RMS of each round">
      <text x={left} y={9}>
        <tspan class="key">RMS</tspan> {iterations[0].max !== undefined && 'and largest error'} by round
      </text>
      {[most, least].map((level, index) => (
        <g key={index}>
          <line x1={left} x2={width} y1={y(level)} y2={y(level)} />
          <text x={left - 5} y={y(level) + 3.5} text-anchor="end">
            {formatNumber(level, 2)}
          </text>
        </g>
      ))}
      {tolerance.map((level) => (
        <g key={level} class="tolerance">
          <line x1={left} x2={width} y1={y(level)} y2={y(level)} />
          <text x={width} y={9} text-anchor="end">
            tolerance
          </text>
        </g>
      ))}
      <polyline
        class="largest"
        points={iterations.flatMap(({ max }, index) => (max ? `${x(index)},${y(max)}` : [])).join(' ')}
      />
      <polyline points={iterations.map(({ rms }, index) => `${x(index)},${y(rms)}`).join(' ')} />
      {iterations.slice(0, 200).map(({ rms, controlPoints }, index) => (
        <circle
          key={index}
          class={index === row ? 'now' : undefined}
          cx={x(index)}
          cy={y(rms)}
          r={index === row ? 4.5 : 3}
          onClick={() => showRound(index)}
        >
          <title>{`RMS ${formatNumber(rms)} with ${formatCount(controlPoints)} control points`}</title>
        </circle>
      ))}
      {[0, iterations.length - 1].map((index) => (
        <text key={index} x={x(index)} y={height - 4} text-anchor="middle">
          {index + 1}
        </text>
      ))}
    </svg>
  );
}

import type { JSX } from 'preact';
import { formatCount, formatDuration, formatLength, formatNumber } from '../../base/text';
import { problemText } from '../../engine/graph/check-graph';
import type { ChangeReport, FitReport } from '../../engine/run/report';
import { doc, problemsOf } from '../state/document';
import { run } from '../state/run';
import { useValue } from '../state/use-value';
import { pinned } from '../viewer/view-state';
import { Convergence } from './convergence';
import { Notices } from './notices';

export function withUnit(value: number, { unit }: FitReport): string {
  return formatLength(value, unit, 3);
}

function fitRows(fit: FitReport): Record<string, string> {
  return {
    'Control points': formatCount(fit.controlPoints),
    [`RMS, ${fit.measure}`]: withUnit(fit.rms, fit),
    '95% within': withUnit(fit.p95, fit),
    Largest: withUnit(fit.max, fit),
    ...(fit.psnr ? { PSNR: `${formatNumber(fit.psnr, 3)} dB` } : {}),
    Points: formatCount(fit.points),
  };
}

function changeRows({ gained, lost, net, significantShare }: ChangeReport): Record<string, string> {
  return {
    'Volume gained': formatNumber(gained),
    'Volume lost': formatNumber(lost),
    'Net volume': formatNumber(net),
    'Area changed': `${formatNumber(100 * significantShare, 3)}%`,
  };
}

export function ResultPanel(): JSX.Element {
  const { result } = useValue(run);
  const problems = problemsOf(useValue(doc).history.present).map(problemText);
  const before = useValue(pinned)?.fit;
  const { fit, change, errors, warnings = [] } = result?.report ?? {};
  const rows = { ...(change && changeRows(change)), ...(fit && fitRows(fit)) };
  const pinnedRows = before && fitRows(before);
  return (
    <>
      <Notices errors={errors} />
      {result && (fit || change) ? (
        <div class="result">
          <table aria-label="Figures">
            {pinnedRows && (
              <tr>
                <td />
                <th>Pinned</th>
                <th>Current</th>
              </tr>
            )}
            {Object.entries({
              ...rows,
              Time: formatDuration(result.statuses.reduce((sum, [, { ms }]) => sum + ms, 0)),
            }).map(([name, value]) => (
              <tr key={name}>
                <th scope="row">{name}</th>
                {pinnedRows && <td class="muted">{pinnedRows[name]}</td>}
                <td>{value}</td>
              </tr>
            ))}
          </table>
          <Convergence report={result.report} />
        </div>
      ) : (
        !errors?.length && <p class="muted">The figures of a fit appear here, once a graph with a report has run.</p>
      )}
      <Notices warnings={[...problems, ...warnings]} />
    </>
  );
}

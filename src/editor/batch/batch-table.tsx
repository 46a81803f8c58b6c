import type { JSX } from 'preact';
import { formatCount, formatLength, formatNumber } from '../../base/text';
import { verdictOf, type Row } from '../../batch/task';
import { fileName } from '../platform/paths';

export function BatchTable({ rows, onOpen }: { rows: readonly Row[]; onOpen: (row: Row) => void }): JSX.Element {
  const compares = rows.some(({ against }) => against !== undefined);
  const heads = compares ? ['Gained', 'Lost', 'Net'] : ['Control points', 'RMS', 'Largest'];
  return (
    <div class="batch-table">
      <table>
        <thead>
          <tr>
            {['Scan', 'Verdict', ...heads].map((head) => (
              <th key={head}>{head}</th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row) => (
            <tr key={row.name}>
              <td>
                <button title={`Open ${row.scan}`} onClick={() => onOpen(row)}>
                  {fileName(row.scan)}
                </button>
              </td>
              <td data-verdict={verdictOf(row)}>{verdictOf(row)}</td>
              {row.outcome?.state === 'failed' ? (
                <td colSpan={3} class="cause">
                  {row.outcome.error}
                </td>
              ) : (
                figuresOf(row).map((text, column) => <td key={column}>{text}</td>)
              )}
            </tr>
          ))}
        </tbody>
      </table>
    </div>
  );
}

function figuresOf({ outcome }: Row): string[] {
  const { fit, change } = outcome?.state === 'done' ? outcome : { fit: undefined, change: undefined };
  if (change) return [change.gained, change.lost, change.net].map((volume) => formatNumber(volume));
  const length = (value: number): string => formatLength(value, fit?.unit, 3);
  return fit ? [formatCount(fit.controlPoints), length(fit.rms), length(fit.max)] : ['', '', ''];
}

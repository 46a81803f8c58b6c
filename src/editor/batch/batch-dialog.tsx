import type { JSX } from 'preact';
import { formatCount } from '../../base/text';
import { startFolder } from '../actions/files';
import { Notices } from '../inspector/notices';
import { desktop } from '../platform/desktop';
import { FolderField } from '../shell/folder-field';
import { titleOf } from '../state/document';
import { attempt } from '../state/overlays';
import { patch, useValue } from '../state/use-value';
import { Modal } from '../widgets/modal';
import { batch, comparesScans, openRow, outFolder, startBatch, stopBatch, type Batch } from './batch-state';
import { BatchTable } from './batch-table';

export function BatchDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const state = useValue(batch);
  const { scans, against, isRunning, rows, overview, error } = state;
  const folder = (key: 'scans' | 'out', label: string, hint?: string): JSX.Element => (
    <FolderField
      label={label}
      value={state[key]}
      hint={hint}
      browseLabel={`Browse for the ${label.toLowerCase()}`}
      chooser={{ title: `The folder for the ${label.toLowerCase()}`, start: state[key] || startFolder() }}
      onChange={(value) => patch(batch, { [key]: value })}
    />
  );
  return (
    <Modal label="Batch" class="sheet export batch" onClose={onClose}>
      <h2>Batch</h2>
      <p class="muted">Runs “{titleOf()}” on every scan in a folder. What is finished and unchanged is skipped.</p>
      <fieldset disabled={isRunning}>
        {folder('scans', 'Scans')}
        {folder('out', 'Results', outFolder(state))}
        {comparesScans() && (
          <label class="setting">
            <span>Against</span>
            <select
              value={against}
              onChange={({ currentTarget }) => patch(batch, { against: currentTarget.value as Batch['against'] })}
            >
              <option value="first">the first</option>
              <option value="previous">the previous</option>
            </select>
          </label>
        )}
      </fieldset>
      {rows.length > 0 && <BatchTable rows={rows} onOpen={(row) => (onClose(), attempt(() => openRow(row)))} />}
      <Notices errors={error ? [error] : []} warnings={[]} />
      <footer>
        <span class="muted" role="status" aria-label="Batch progress">
          {progressOf(state)}
        </span>
        {desktop && overview && (
          <button class="outlined" onClick={() => desktop?.reveal(overview)}>
            Show in folder
          </button>
        )}
        <button class="outlined" onClick={onClose}>
          Close
        </button>
        <button class="primary" disabled={!scans} onClick={() => attempt(isRunning ? stopBatch : startBatch)}>
          {isRunning ? 'Stop' : 'Run batch'}
        </button>
      </footer>
    </Modal>
  );
}

function progressOf({ rows, isRunning, overview }: Batch): string {
  if (rows.length === 0) return '';
  const count = (state: string): number => rows.filter(({ outcome }) => outcome?.state === state).length;
  const failed = count('failed') > 0 ? `, ${formatCount(count('failed'))} failed` : '';
  return `${formatCount(count('done'))} of ${formatCount(rows.length)} done${failed}${isRunning || overview ? '' : '. Stopped: run it again to resume'}`;
}

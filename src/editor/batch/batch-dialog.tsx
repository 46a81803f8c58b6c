import type { JSX } from 'preact';
import { formatCount } from '../../base/text';
import { startFolder } from '../actions/files';
import { Notices } from '../inspector/notices';
import { desktop } from '../platform/desktop';
import { chooseFiles } from '../platform/files';
import { titleOf } from '../state/document';
import { attempt } from '../state/overlays';
import { patch, useValue } from '../state/use-value';
import { Modal } from '../widgets/modal';
import { batch, comparesScans, openRow, outFolder, startBatch, stopBatch, type Batch } from './batch-state';
import { BatchTable } from './batch-table';

export function BatchDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const state = useValue(batch);
  const { scans, out, against, isRunning, rows, overview, error } = state;
  return (
    <Modal label="Batch" class="sheet export batch" onClose={onClose}>
      <h2>Batch</h2>
      <p class="muted">Runs “{titleOf()}” on every scan in a folder. What is finished and unchanged is skipped.</p>
      <fieldset disabled={isRunning}>
        <FolderField label="Scans" value={scans} onChange={(scans) => patch(batch, { scans })} />
        <FolderField label="Results" value={out} hint={outFolder(state)} onChange={(out) => patch(batch, { out })} />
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

interface FolderProps {
  readonly label: string;
  readonly value: string;
  readonly hint?: string;
  readonly onChange: (folder: string) => void;
}

function FolderField({ label, value, hint, onChange }: FolderProps): JSX.Element {
  const browse = async (): Promise<void> => {
    const [chosen] = await chooseFiles({
      kind: 'folder',
      title: `The folder for the ${label.toLowerCase()}`,
      start: value || startFolder(),
    });
    if (chosen) onChange(chosen);
  };
  return (
    <div class="setting">
      <span>{label}</span>
      <span class="path">
        <input
          type="text"
          aria-label={label}
          value={value}
          placeholder={hint}
          spellcheck={false}
          onInput={({ currentTarget }) => onChange(currentTarget.value)}
        />
        <button class="outlined" aria-label={`Browse for the ${label.toLowerCase()}`} onClick={() => attempt(browse)}>
          Browse…
        </button>
      </span>
    </div>
  );
}

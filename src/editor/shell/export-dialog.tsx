import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { counted } from '../../base/text';
import { messageOf } from '../../base/user-error';
import type { Written } from '../../engine/run/write-outputs';
import { Notices } from '../inspector/notices';
import { desktop } from '../platform/desktop';
import { ask, Dropped } from '../platform/engine';
import { fileName, folderOf } from '../platform/paths';
import { doc, openedGraph, problemsOf } from '../state/document';
import { attempt } from '../state/overlays';
import { cancelRun, startRun } from '../state/run';
import { useValue } from '../state/use-value';
import { Modal } from '../widgets/modal';
import { FolderField } from './folder-field';
import { Settings } from './settings-bar';

/** The only way in which the editor writes a graph's files. */
export function ExportDialog({ onClose }: { onClose: () => void }): JSX.Element {
  const graph = useValue(doc).history.present;
  const [folder, setFolder] = useState('');
  const [outcome, setOutcome] = useState<Written | { error: string } | 'writing' | undefined>(undefined);
  const [isOccupied, setOccupied] = useState(false);
  useEffect(
    () =>
      attempt(async () => {
        const suggested = await ask('exportFolder', openedGraph());
        setFolder((typed) => typed || suggested);
      }),
    [],
  );
  useEffect(() => {
    ask('list', { folder }).then(
      ({ entries }) => setOccupied(entries.length > 0),
      () => setOccupied(false),
    );
  }, [folder]);

  const write = async (): Promise<void> => {
    setOutcome('writing');
    try {
      // From the cache, unless the graph or a scan has changed since.
      await startRun();
      setOutcome(await ask('export', { folder: folder || (await ask('exportFolder', openedGraph())) }));
    } catch (error) {
      setOutcome(error instanceof Dropped ? undefined : { error: messageOf(error) });
    }
  };
  const cancel = (): void => (outcome === 'writing' ? attempt(cancelRun) : onClose());

  if (typeof outcome === 'object' && 'files' in outcome) return <Exported {...outcome} onClose={onClose} />;
  const warnings = [
    ...(isOccupied ? ['This folder is not empty. Files of the same names will be replaced.'] : []),
    ...(problemsOf(graph).length > 0 ? ['Some nodes cannot run, and their files will be missing.'] : []),
  ];
  return (
    <Modal label="Export" class="sheet export" onClose={cancel}>
      <h2>Export</h2>
      <fieldset disabled={outcome === 'writing'}>
        <Settings graph={graph} ofFiles />
        <FolderField
          label="Folder"
          value={folder}
          chooser={{ title: 'Export into', start: folderOf(folder) || '.' }}
          onChange={setFolder}
          onEnter={() => void write()}
        />
      </fieldset>
      <Notices errors={typeof outcome === 'object' ? [outcome.error] : []} warnings={warnings} />
      <footer>
        <button class="outlined" onClick={cancel}>
          Cancel
        </button>
        <button class="primary" data-first disabled={outcome === 'writing'} onClick={() => void write()}>
          {outcome === 'writing' ? 'Writing…' : 'Write files'}
        </button>
      </footer>
    </Modal>
  );
}

function Exported({ files, report, onClose }: Written & { onClose: () => void }): JSX.Element {
  return (
    <Modal key="done" label="Exported" class="sheet export" onClose={onClose}>
      <h2>{files.length > 0 ? `Wrote ${counted(files.length, 'file')}` : 'Nothing was written'}</h2>
      {files.length > 0 && <code>{folderOf(files[0])}</code>}
      <ul class="chips">
        {files.map((file) => (
          <li key={file}>{fileName(file)}</li>
        ))}
      </ul>
      <Notices errors={report.errors} warnings={report.warnings} />
      <footer>
        {desktop && files.length > 0 && (
          <button class="outlined" onClick={() => desktop?.reveal(files[0])}>
            Show in folder
          </button>
        )}
        <button class="primary" data-first onClick={onClose}>
          Done
        </button>
      </footer>
    </Modal>
  );
}

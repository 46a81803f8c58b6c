import type { JSX } from 'preact';
import { useEffect, useState } from 'preact/hooks';
import { formatNumber } from '../../base/text';
import { messageOf } from '../../base/user-error';
import type { FileChoice } from '../../session/desktop-protocol';
import type { Listing } from '../../session/protocol';
import { Notices } from '../inspector/notices';
import { ask } from '../platform/engine';
import { fileName, folderOf, hasEnding, inFolder } from '../platform/paths';
import { IconButton } from '../widgets/buttons';
import { Icon } from '../widgets/icon';
import { Modal } from '../widgets/modal';
import { scrolledTo } from '../widgets/use-list-keys';

const MOST_ROWS = 1000;
const ACTIONS = { open: 'Open', save: 'Save', folder: 'Choose' };

/** Stands in for the system's file dialogs, which tell a browser's page no paths. */
export function FileBrowser({
  choice,
  answer,
}: {
  choice: FileChoice;
  answer: (paths: string[]) => void;
}): JSX.Element {
  const { kind, title, start, endings } = choice;
  const [listing, setListing] = useState<Listing | undefined>(undefined);
  const [name, setName] = useState(kind === 'save' ? fileName(start) : '');
  const [error, setError] = useState('');
  const [toReplace, setToReplace] = useState('');
  const [showsAll, setShowsAll] = useState(false);
  const fail = (fault: unknown): void => setError(messageOf(fault));
  const enter = (found: Listing, kept: string): void => {
    setListing(found);
    setName(kept);
    setError('');
  };
  const visit = (folder: string): void =>
    void ask('list', { folder }).then((found) => enter(found, kind === 'save' ? name : ''), fail);
  useEffect(() => {
    ask('list', { folder: kind === 'save' ? folderOf(start) : start })
      .catch(() => ask('list', { folder: '.' }))
      .then(setListing, fail);
  }, []);

  /** A name, or a whole path. */
  const submit = async (typed: string): Promise<void> => {
    const whole = /^([\\/]|\w:)/.test(typed) ? typed : inFolder(listing?.folder ?? '.', typed);
    if (kind === 'folder') return answer([whole]);
    const folder = await ask('list', { folder: whole }).catch(() => undefined);
    if (folder) return enter(folder, kind === 'save' ? fileName(start) : '');
    const path = kind === 'save' && !hasEnding(whole, ['json']) ? `${whole}.graph.json` : whole;
    const exists = (await ask('list', { folder: folderOf(path) })).entries.some(
      (entry) => entry.name === fileName(path),
    );
    if (kind === 'open' && !exists) setError(`There is no ${fileName(path)} in that folder.`);
    else if (kind === 'save' && exists && toReplace !== path) setToReplace(path);
    else answer([path]);
  };
  const accept = (typed = name): void => void submit(typed).catch(fail);
  const rename = (typed: string): void => (setName(typed), setToReplace(''));

  const entries = (listing?.entries ?? [])
    .filter(
      (entry) => entry.isFolder || (kind !== 'folder' && (showsAll || !endings || hasEnding(entry.name, endings))),
    )
    .slice(0, MOST_ROWS);
  const onKeyDown = (event: KeyboardEvent): void => {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (event.key !== 'Enter' && !step) return;
    event.preventDefault();
    if (!step) accept();
    else rename(entries.at((entries.findIndex((entry) => entry.name === name) + step) % entries.length)?.name ?? name);
  };
  return (
    <Modal label={title} class="sheet files" onClose={() => answer([])}>
      <h2>{title}</h2>
      <div class="path">
        <IconButton label="Up one folder" icon="up" onClick={() => listing && visit(listing.parent)} />
        <code>{listing?.folder}</code>
      </div>
      <ul class="list" role="listbox" aria-label="Files">
        {entries.map(({ name: own, isFolder, bytes }) => (
          <li
            key={own}
            role="option"
            aria-selected={own === name}
            ref={scrolledTo(own === name)}
            onClick={() => (isFolder && kind === 'save') || rename(own)}
            onDblClick={() => (isFolder && listing ? visit(inFolder(listing.folder, own)) : accept(own))}
          >
            <Icon name={isFolder ? 'folder' : 'file'} />
            <span>{own}</span>
            <small>
              {isFolder ? '' : bytes < 1e6 ? `${Math.ceil(bytes / 1e3)} kB` : `${formatNumber(bytes / 1e6, 3)} MB`}
            </small>
          </li>
        ))}
      </ul>
      <input
        type="text"
        data-first
        aria-label="Name or path"
        placeholder="Name or path"
        value={name}
        spellcheck={false}
        onInput={({ currentTarget }) => rename(currentTarget.value)}
        onKeyDown={onKeyDown}
      />
      <Notices errors={error ? [error] : []} warnings={toReplace ? [`${fileName(toReplace)} is already there.`] : []} />
      <footer>
        {kind === 'open' && (
          <label class="check">
            <input type="checkbox" checked={showsAll} onChange={() => setShowsAll(!showsAll)} />
            All files
          </label>
        )}
        <button class="outlined" onClick={() => answer([])}>
          Cancel
        </button>
        <button class="primary" disabled={!name && kind !== 'folder'} onClick={() => accept()}>
          {toReplace ? 'Replace' : ACTIONS[kind]}
        </button>
      </footer>
    </Modal>
  );
}

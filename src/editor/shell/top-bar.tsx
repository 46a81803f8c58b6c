import type { JSX } from 'preact';
import { useState } from 'preact/hooks';
import { menus, perform } from '../actions/commands';
import { desktop } from '../platform/desktop';
import { doc, isEdited, titleOf } from '../state/document';
import { task } from '../state/overlays';
import { preferences } from '../state/preferences';
import { run } from '../state/run';
import { useValue } from '../state/use-value';
import { CommandButton, IconButton } from '../widgets/buttons';
import { Menu } from '../widgets/menu';
import { Verdict } from './verdict';

export function TopBar(): JSX.Element {
  const [isMenuOpen, setMenuOpen] = useState(false);
  const opened = useValue(doc);
  const { live } = useValue(preferences);
  const [{ phase }, waiting] = [useValue(run), useValue(task)];
  return (
    <header class="top-bar">
      {!desktop && <IconButton label="Menu" icon="menu" onClick={() => setMenuOpen(true)} />}
      <CommandButton id="gallery" icon="gallery" />
      <h1 title={opened.path}>{titleOf(opened)}</h1>
      {isEdited(opened) && (
        <button class="edited" onClick={() => perform('save')}>
          Save changes
        </button>
      )}
      <Verdict />
      <CommandButton id="export" icon="export" text="Export" class="primary" />
      <CommandButton id="batch" icon="folder" text="Batch" class="outlined" />
      <hr />
      {phase === 'running' || waiting ? (
        <CommandButton id="cancel" icon="stop" text="Cancel" class="outlined run" />
      ) : (
        <CommandButton id="run" icon="play" text="Run" class="outlined run" />
      )}
      <label class="check" title="Run on every edit">
        <input type="checkbox" role="switch" checked={live} onChange={() => perform('live')} />
        Live
      </label>
      {isMenuOpen && <Menu at={[8, 46]} menus={menus()} onClose={() => setMenuOpen(false)} />}
    </header>
  );
}

import { combineLatest, debounceTime, distinctUntilChanged, map } from 'rxjs';
import { desktop } from '../platform/desktop';
import { doc, isEdited, selection, titleOf } from '../state/document';
import { attempt, task } from '../state/overlays';
import { preferences } from '../state/preferences';
import { run } from '../state/run';
import { menus, type CommandId } from './commands';
import { closeWindow, openFiles } from './files';
import { performAnywhere } from './shortcuts';

/** Keeps the window's title, its native menus and its guard against losing work in step with the editor. */
export function attendToWindow(): void {
  combineLatest([doc, preferences]).subscribe(([, { theme }]) => {
    document.title = `${isEdited() ? '• ' : ''}${titleOf()} – Knotwork`;
    desktop?.setState({ isEdited: isEdited(), theme });
  });
  if (!desktop) {
    window.addEventListener('beforeunload', (event) => isEdited() && event.preventDefault());
    return;
  }
  desktop.on('command', (id) => performAnywhere(id as CommandId));
  desktop.on('files', (paths) => attempt(() => openFiles(paths)));
  desktop.on('closing', () => attempt(closeWindow));
  combineLatest([doc, selection, preferences, run, task])
    .pipe(
      debounceTime(20),
      map(menus),
      distinctUntilChanged((a, b) => JSON.stringify(a) === JSON.stringify(b)),
    )
    .subscribe((changed) => desktop?.setMenus(changed));
}

import type { Menus } from '../../session/desktop-protocol';
import type { Preferences } from '../../session/protocol';
import { viewport } from '../canvas/viewport';
import { restartEngine } from '../platform/engine';
import { doc, redo, selection, undo } from '../state/document';
import { attempt, isGalleryOpen, showDialog, task } from '../state/overlays';
import { preferences } from '../state/preferences';
import { cancelRun, run, startRun } from '../state/run';
import { patch } from '../state/use-value';
import { savePicture } from '../viewer/view-state';
import * as editing from './editing';
import * as files from './files';

export interface Command {
  readonly label: string;
  /** `Mod` is Cmd on a Mac and Ctrl elsewhere. The first is shown. */
  readonly keys?: readonly string[];
  /** Where its keys work. `canvas`: while that has the focus. `editing`: unless text is being typed. */
  readonly scope?: 'canvas' | 'editing';
  readonly run: () => unknown;
  readonly isEnabled?: () => boolean;
  readonly isChecked?: () => boolean;
}

const hasSelection = (): boolean => selection.value.length > 0;
const hasNodes = (): boolean => editing.selectedNodes().length > 0;
const onCanvas = (label: string, keys: string[], run: () => unknown, isEnabled?: () => boolean): Command => ({
  label,
  keys,
  scope: 'canvas',
  run,
  isEnabled,
});

function choosing<Name extends keyof Preferences>(label: string, name: Name, value: Preferences[Name]): Command {
  return {
    label,
    run: () => patch(preferences, { [name]: value }),
    isChecked: () => preferences.value[name] === value,
  };
}

const COMMANDS = {
  gallery: { label: 'Gallery', keys: ['Mod+Shift+G'], run: () => isGalleryOpen.next(!isGalleryOpen.value) },
  new: { label: 'New graph', keys: ['Mod+N'], run: files.newGraph },
  open: { label: 'Open graph…', keys: ['Mod+O'], run: files.chooseGraph },
  scan: { label: 'Open scan…', keys: ['Mod+Shift+O'], run: () => files.chooseScans(files.usualTarget()) },
  save: { label: 'Save', keys: ['Mod+S'], run: () => files.save() },
  saveAs: { label: 'Save as…', keys: ['Mod+Shift+S'], run: files.saveAs },
  export: { label: 'Export…', keys: ['Mod+E'], run: () => showDialog({ kind: 'export' }) },
  batch: { label: 'Batch…', keys: ['Mod+B'], run: () => showDialog({ kind: 'batch' }) },
  picture: { label: 'Save view as PNG…', run: savePicture },

  undo: {
    label: 'Undo',
    keys: ['Mod+Z'],
    scope: 'editing',
    run: undo,
    isEnabled: () => doc.value.history.past.length > 0,
  },
  redo: {
    label: 'Redo',
    keys: ['Mod+Shift+Z', 'Mod+Y'],
    scope: 'editing',
    run: redo,
    isEnabled: () => doc.value.history.future.length > 0,
  },
  cut: onCanvas('Cut', ['Mod+X'], editing.cutSelected, hasSelection),
  copy: onCanvas('Copy', ['Mod+C'], editing.copySelected, hasSelection),
  paste: onCanvas('Paste', ['Mod+V'], () => editing.paste()),
  duplicate: onCanvas('Duplicate', ['Mod+D'], editing.duplicateSelected, hasSelection),
  delete: onCanvas('Delete', ['Delete', 'Backspace'], editing.removeSelected, hasSelection),
  selectAll: onCanvas('Select all', ['Mod+A'], editing.selectAll),

  add: onCanvas('Add node…', ['A', 'Space'], () => editing.openPalette()),
  note: onCanvas('Add note', ['N'], editing.writeNote),
  group: onCanvas('Group', ['Mod+G'], editing.groupSelected, hasNodes),
  bypass: onCanvas('Bypass', ['B'], editing.bypassSelected, hasNodes),
  tidy: onCanvas('Tidy layout', ['L'], editing.tidyUp),
  run: { label: 'Run', keys: ['Mod+Enter'], run: startRun },
  cancel: {
    label: 'Cancel',
    keys: ['Mod+.'],
    run: cancelRun,
    isEnabled: () => run.value.phase === 'running' || task.value !== undefined,
  },
  live: {
    label: 'Run on every edit',
    run: () => patch(preferences, { live: !preferences.value.live }),
    isChecked: () => preferences.value.live,
  },
  restart: { label: 'Restart the engine', run: restartEngine },

  fit: onCanvas('Fit graph to view', ['F'], () => viewport.fit()),
  zoomIn: onCanvas('Zoom in', ['=', 'Shift++', '+'], () => viewport.zoom(1.25)),
  zoomOut: onCanvas('Zoom out', ['-'], () => viewport.zoom(0.8)),
  showGraph: { ...choosing('Graph only', 'show', 'graph'), keys: ['Mod+1'] },
  showBoth: { ...choosing('Graph and 3D view', 'show', 'both'), keys: ['Mod+2'] },
  showView: { ...choosing('3D view only', 'show', 'view'), keys: ['Mod+3'] },
  systemTheme: choosing('System theme', 'theme', 'system'),
  lightTheme: choosing('Light theme', 'theme', 'light'),
  darkTheme: choosing('Dark theme', 'theme', 'dark'),
  keys: { label: 'Mouse and keys', keys: ['F1'], run: () => showDialog({ kind: 'keys' }) },
} satisfies Record<string, Command>;

export type CommandId = keyof typeof COMMANDS;
export const commands: Readonly<Record<CommandId, Command>> = COMMANDS;

/** Null is a separator. */
export type MenuLayout = readonly (CommandId | null)[];

const MENUS: Readonly<Record<string, MenuLayout>> = {
  File: ['gallery', 'new', 'open', 'scan', null, 'save', 'saveAs', null, 'export', 'batch', 'picture'],
  Edit: ['undo', 'redo', null, 'cut', 'copy', 'paste', 'duplicate', 'delete', null, 'selectAll'],
  Graph: ['add', 'note', 'group', 'bypass', 'tidy', null, 'run', 'cancel', 'live', 'restart'],
  View: [
    'fit',
    'zoomIn',
    'zoomOut',
    null,
    'showGraph',
    'showBoth',
    'showView',
    null,
    'systemTheme',
    'lightTheme',
    'darkTheme',
  ],
  Help: ['keys'],
};

export function perform(id: CommandId): void {
  if (commands[id].isEnabled?.() ?? true) attempt(commands[id].run);
}

export function menuItems(layout: MenuLayout): Menus[number]['items'] {
  return layout.map((id) => {
    if (id === null) return null;
    const { label, keys, isEnabled, isChecked } = commands[id];
    return { id, label, keys: keys?.[0], enabled: isEnabled?.() ?? true, checked: isChecked?.() };
  });
}

export function menus(): Menus {
  return Object.entries(MENUS).map(([label, layout]) => ({ label, items: menuItems(layout) }));
}

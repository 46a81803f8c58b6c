import { BrowserWindow, dialog, MessageChannelMain, nativeTheme, shell, utilityProcess } from 'electron';
import type { UtilityProcess } from 'electron';
import * as z from 'zod/mini';
import { packageFile } from '../host/package-files';
import { choiceSchema, menusSchema, windowStateSchema, type DesktopEvents } from '../session/desktop-protocol';
import type { SessionOptions } from '../session/session';
import { askUnsaved, chooseFiles } from './dialogs';
import { setMenus } from './menus';
import { keepPlace, lastPlace } from './window-place';

export const EDITOR_SCHEME = 'knotwork';

export function tellEditor<Name extends keyof DesktopEvents>(
  window: BrowserWindow,
  name: Name,
  value: DesktopEvents[Name],
): void {
  if (!window.isDestroyed()) window.webContents.send(`editor:${name}`, value);
}

export async function openEditorWindow(options: SessionOptions): Promise<BrowserWindow> {
  const { isMaximized, ...bounds } = await lastPlace();
  const window = new BrowserWindow({
    ...bounds,
    minWidth: 900,
    minHeight: 560,
    title: 'Knotwork',
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#1c2026' : '#ffffff',
    webPreferences: {
      preload: packageFile('dist', 'node', 'preload.cjs'),
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
  if (isMaximized) window.maximize();
  const { webContents } = window;
  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => event.preventDefault());
  keepPlace(window);
  provideEngine(window, options);
  guardUnsavedWork(window);

  const { ipc } = webContents;
  ipc.handle('choose', (_, choice) => chooseFiles(window, choiceSchema.parse(choice)));
  ipc.handle('ask-unsaved', (_, name) => askUnsaved(window, z.string().parse(name)));
  ipc.on('menus', (_, menus) => setMenus(menusSchema.parse(menus), (id) => tellEditor(window, 'command', id)));
  ipc.on('reveal', (_, path) => shell.showItemInFolder(z.string().parse(path)));
  await window.loadURL(`${EDITOR_SCHEME}://editor/`);
  return window;
}

function provideEngine(window: BrowserWindow, options: SessionOptions): void {
  let engine: UtilityProcess | undefined;
  const stop = (): void => void engine?.removeAllListeners('exit').kill();
  window.on('closed', stop);
  window.webContents.on('render-process-gone', stop);
  window.webContents.ipc.on('connect', () => {
    stop();
    const { port1, port2 } = new MessageChannelMain();
    engine = utilityProcess.fork(packageFile('dist', 'node', 'desktop-engine.cjs'), [], {
      serviceName: 'Knotwork engine',
    });
    engine.once('exit', () => tellEditor(window, 'engine-stopped', undefined));
    engine.postMessage(options, [port1]);
    window.webContents.postMessage('engine-port', null, [port2]);
  });
}

function guardUnsavedWork(window: BrowserWindow): void {
  const { webContents } = window;
  let mustAsk = false;
  let crashedAt = -Infinity;
  webContents.ipc.on('state', (_, state) => {
    const { isEdited, theme } = windowStateSchema.parse(state);
    mustAsk = isEdited;
    window.setDocumentEdited(isEdited);
    nativeTheme.themeSource = theme;
  });
  webContents.ipc.on('close', () => {
    mustAsk = false;
    window.close();
  });
  window.on('close', (event) => {
    if (!mustAsk) return;
    event.preventDefault();
    tellEditor(window, 'closing', undefined);
  });
  // A page that cannot answer must not hold the window open. Its unsaved work is offered at the next start.
  window.on('unresponsive', () => (mustAsk = false));
  webContents.on('render-process-gone', (_, { reason }) => {
    mustAsk = false;
    if (reason === 'clean-exit') return;
    if (Date.now() - crashedAt > 5000) webContents.reload();
    else dialog.showErrorBox('The editor keeps stopping', 'Start Knotwork again, or use "knotwork serve".');
    crashedAt = Date.now();
  });
}

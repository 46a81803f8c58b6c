import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { DesktopBridge, UnsavedAnswer } from '../session/desktop-protocol';

const bridge: DesktopBridge = {
  connect: () => ipcRenderer.send('connect'),
  on: (name, listener) => void ipcRenderer.on(`editor:${name}`, (_, value) => listener(value as never)),
  // Before Electron 32, a file knew its own path.
  pathOf: (file) => webUtils?.getPathForFile(file) ?? (file as File & { path: string }).path,
  choose: (choice) => ipcRenderer.invoke('choose', choice) as Promise<string[]>,
  askUnsaved: (name) => ipcRenderer.invoke('ask-unsaved', name) as Promise<UnsavedAnswer>,
  setMenus: (menus) => ipcRenderer.send('menus', menus),
  setState: (state) => ipcRenderer.send('state', state),
  reveal: (path) => ipcRenderer.send('reveal', path),
  close: () => ipcRenderer.send('close'),
};

contextBridge.exposeInMainWorld('knotworkDesktop', bridge);
// A port cannot cross the context bridge.
ipcRenderer.on('engine-port', ({ ports }) => window.postMessage('engine-port', window.location.origin, ports));

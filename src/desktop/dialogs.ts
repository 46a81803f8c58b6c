import { dialog, type BrowserWindow } from 'electron';
import type { FileChoice, UnsavedAnswer } from '../session/desktop-protocol';

export async function chooseFiles(window: BrowserWindow, choice: FileChoice): Promise<string[]> {
  const { kind, title, start, endings, many } = choice;
  const filters = endings && [
    { name: 'Known files', extensions: [...endings] },
    { name: 'All files', extensions: ['*'] },
  ];
  const options = { title, defaultPath: start, filters };
  if (kind === 'save') {
    const { canceled, filePath } = await dialog.showSaveDialog(window, options);
    return canceled || !filePath ? [] : [filePath];
  }
  const { canceled, filePaths } = await dialog.showOpenDialog(window, {
    ...options,
    properties:
      kind === 'folder' ? ['openDirectory', 'createDirectory'] : many ? ['openFile', 'multiSelections'] : ['openFile'],
  });
  return canceled ? [] : filePaths;
}

export async function askUnsaved(window: BrowserWindow, name: string): Promise<UnsavedAnswer> {
  const { response } = await dialog.showMessageBox(window, {
    type: 'question',
    message: `Save the changes to ${name}?`,
    detail: 'They are lost if you do not save them.',
    buttons: ['Save', "Don't save", 'Cancel'],
    defaultId: 0,
    cancelId: 2,
  });
  return (['save', 'discard', 'cancel'] as const)[response];
}

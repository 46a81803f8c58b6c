import { UserError } from '../../base/user-error';
import type { FileChoice, UnsavedAnswer } from '../../session/desktop-protocol';
import { showDialog } from '../state/overlays';
import { desktop } from './desktop';

/** Empty if the user cancels. */
export function chooseFiles(choice: FileChoice): Promise<string[]> {
  return desktop?.choose(choice) ?? new Promise((answer) => showDialog({ kind: 'files', choice, answer }));
}

export function askUnsaved(name: string): Promise<UnsavedAnswer> {
  return desktop?.askUnsaved(name) ?? new Promise((answer) => showDialog({ kind: 'unsaved', name, answer }));
}

/** Where the engine finds dropped files. A browser hides their paths, so it sends the files themselves. */
export async function pathsOfFiles(files: readonly File[]): Promise<string[]> {
  const drop = crypto.randomUUID();
  const upload = async (file: File): Promise<string> => {
    const query = new URLSearchParams({ drop, name: file.name }).toString();
    const response = await fetch(`/upload?${query}`, { method: 'POST', body: file }).catch(() => {
      throw new UserError(`${file.name} could not be sent. If it is a folder, drop the scan inside it.`);
    });
    if (!response.ok) throw new UserError(await response.text());
    return response.text();
  };
  const paths = await Promise.all(files.map(async (file) => desktop?.pathOf(file) ?? upload(file)));
  if (paths.includes('')) throw new UserError('That is not a file on this computer. Save it first, then drop it.');
  return paths;
}

export function download(name: string, content: Blob): void {
  const link = Object.assign(document.createElement('a'), { download: name, href: URL.createObjectURL(content) });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}

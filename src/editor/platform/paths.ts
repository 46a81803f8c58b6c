export function fileName(path: string): string {
  return path.replace(/^.*[\\/]/, '');
}

export function folderOf(path: string): string {
  return path.replace(/[\\/][^\\/]*$/, '') || path.slice(0, 1);
}

export function inFolder(folder: string, name: string): string {
  return folder.replace(/[\\/]$/, '') + (/^(\w:|\\\\)/.test(folder) ? '\\' : '/') + name;
}

export function hasEnding(path: string, endings: readonly string[]): boolean {
  return endings.some((ending) => path.toLowerCase().endsWith(`.${ending.replace(/^\./, '')}`));
}

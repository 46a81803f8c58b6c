import { isMac } from '../platform/desktop';
import { selection } from '../state/document';
import { attempt, dialogs, isGalleryOpen } from '../state/overlays';
import { commands, perform, type CommandId } from './commands';
import { copySelected, cutSelected, paste } from './editing';

/** These come as clipboard events, which alone may use the system's clipboard. */
const BY_CLIPBOARD: readonly CommandId[] = ['cut', 'copy', 'paste'];

export function keysText(keys: string): string {
  return isMac ? keys.replace('Mod+', '⌘').replace('Shift+', '⇧') : keys.replace('Mod', 'Ctrl');
}

function isTyping(): boolean {
  return document.activeElement?.matches('textarea, input[type=text], input[type=search]') ?? false;
}

/** Once a field's text has been taken, undo means the graph's. */
function hasUntakenText(): boolean {
  const { value, defaultValue } = document.activeElement as HTMLInputElement;
  return isTyping() && value !== defaultValue;
}

function isOnCanvas(): boolean {
  return !isGalleryOpen.value && (document.activeElement?.matches('body, .graph-canvas') ?? true);
}

/** From a key or a native menu. What is being typed is taken first, so that it is saved or run too. */
export function performAnywhere(id: CommandId): void {
  const isForText = id === 'selectAll' ? isTyping() : commands[id].scope === 'editing' && hasUntakenText();
  if (isForText) return void document.execCommand(id);
  if (dialogs.value.length > 0) return;
  if (hasUntakenText()) document.activeElement?.dispatchEvent(new Event('change'));
  perform(id);
}

export function listenForShortcuts(): void {
  window.addEventListener('keydown', (event) => {
    if (event.defaultPrevented || event.altKey || dialogs.value.length > 0) return;
    const key = event.key === ' ' ? 'Space' : event.key.length === 1 ? event.key.toUpperCase() : event.key;
    const pressed = `${(isMac ? event.metaKey : event.ctrlKey) ? 'Mod+' : ''}${event.shiftKey ? 'Shift+' : ''}${key}`;
    const id = (Object.keys(commands) as CommandId[]).find((id) => commands[id].keys?.includes(pressed));
    if (!id || BY_CLIPBOARD.includes(id)) return;
    const { scope } = commands[id];
    if ((scope === 'canvas' && !isOnCanvas()) || (scope === 'editing' && hasUntakenText())) return;
    event.preventDefault();
    performAnywhere(id);
  });
  for (const [name, take] of [['copy', copySelected] as const, ['cut', cutSelected] as const]) {
    document.addEventListener(name, (event) => {
      if (!isOnCanvas() || selection.value.length === 0 || String(getSelection())) return;
      event.preventDefault();
      event.clipboardData?.setData('text/plain', take());
    });
  }
  document.addEventListener('paste', (event) => {
    if (isOnCanvas()) attempt(() => paste(event.clipboardData?.getData('text/plain')));
  });
}

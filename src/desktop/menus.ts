import { Menu, type MenuItemConstructorOptions as Item } from 'electron';
import type { Menus } from '../session/desktop-protocol';

const IS_MAC = process.platform === 'darwin';
/** The system does these, in text fields and, through the page's clipboard events, on the canvas. */
const ROLES = ['cut', 'copy', 'paste'] as const;
const SEPARATOR: Item = { type: 'separator' };

/** The editor's own menus, with what each platform expects around them. */
export function setMenus(menus: Menus, onCommand: (id: string) => void): void {
  const toItem = (item: Menus[number]['items'][number]): Item => {
    if (!item) return SEPARATOR;
    const { id, label, keys, enabled, checked } = item;
    const role = ROLES.find((role) => role === id);
    if (role) return { role };
    // The page handles the keys itself. macOS cannot only show one, and a plain letter must still reach a text field.
    const accelerator = IS_MAC && !keys?.includes('Mod') ? undefined : keys?.replace('Mod', 'CmdOrCtrl');
    const type = checked === undefined ? 'normal' : 'checkbox';
    return { id, label, enabled, type, checked, accelerator, registerAccelerator: false, click: () => onCommand(id) };
  };
  const endings: Record<string, Item[]> = {
    File: [SEPARATOR, { role: IS_MAC ? 'close' : 'quit' }],
    View: [SEPARATOR, { role: 'togglefullscreen' }],
  };
  const own = menus.map(({ label, items }): Item => ({
    label: IS_MAC ? label : `&${label}`,
    submenu: [...items.map(toItem), ...(endings[label] ?? [])],
  }));
  const all: Item[] = IS_MAC
    ? [{ role: 'appMenu' }, ...own.slice(0, -1), { role: 'windowMenu' }, ...own.slice(-1)]
    : own;
  Menu.setApplicationMenu(Menu.buildFromTemplate(all));
}

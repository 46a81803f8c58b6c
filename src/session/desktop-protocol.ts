import * as z from 'zod/mini';

/** What the editor asks of the desktop's main process, which checks it against these schemas. */
export const menusSchema = z.array(
  z.object({
    label: z.string(),
    items: z.array(
      z.nullable(
        z.object({
          id: z.string(),
          label: z.string(),
          keys: z.optional(z.string()),
          enabled: z.boolean(),
          checked: z.optional(z.boolean()),
        }),
      ),
    ),
  }),
);

export const choiceSchema = z.object({
  kind: z.enum(['open', 'save', 'folder']),
  title: z.string(),
  /** A folder; for `save`, a file. */
  start: z.string(),
  endings: z.optional(z.readonly(z.array(z.string()))),
  many: z.optional(z.boolean()),
});

export const windowStateSchema = z.object({
  isEdited: z.boolean(),
  theme: z.enum(['system', 'light', 'dark']),
});

/** A null item is a separator. */
export type Menus = z.output<typeof menusSchema>;
export type FileChoice = z.output<typeof choiceSchema>;
export type WindowState = z.output<typeof windowStateSchema>;
export type UnsavedAnswer = 'save' | 'discard' | 'cancel';

export interface DesktopEvents {
  command: string;
  files: string[];
  'engine-stopped': undefined;
  /** The user wants to close a window that has unsaved changes. */
  closing: undefined;
}

/** All that the preload script gives the page. */
export interface DesktopBridge {
  /** Starts a new engine. Its port arrives as a window message. */
  connect(): void;
  on<Name extends keyof DesktopEvents>(name: Name, listener: (value: DesktopEvents[Name]) => void): void;
  pathOf(file: File): string;
  choose(choice: FileChoice): Promise<string[]>;
  askUnsaved(name: string): Promise<UnsavedAnswer>;
  setMenus(menus: Menus): void;
  setState(state: WindowState): void;
  reveal(path: string): void;
  close(): void;
}

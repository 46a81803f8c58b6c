import { BehaviorSubject } from 'rxjs';
import { messageOf } from '../../base/user-error';
import type { FileChoice, UnsavedAnswer } from '../../session/desktop-protocol';
import type { Draft } from '../../session/protocol';
import type { Point } from '../canvas/geometry';
import type { PortRef } from '../edits/links';
import { Dropped } from '../platform/engine';

export type Dialog =
  | { readonly kind: 'export' | 'batch' | 'keys' }
  | { readonly kind: 'files'; readonly choice: FileChoice; readonly answer: (paths: string[]) => void }
  | { readonly kind: 'unsaved'; readonly name: string; readonly answer: (answer: UnsavedAnswer) => void }
  | { readonly kind: 'recover'; readonly draft: Draft }
  /** `at` is in the window, and `place` on the canvas. */
  | { readonly kind: 'palette'; readonly at: Point; readonly place: Point; readonly from?: PortRef };

export interface Toast {
  readonly text: string;
  readonly isError?: boolean;
  readonly action?: { readonly label: string; readonly run: () => void };
}

const TOAST_MS = 8000;

/** The last is on top. */
export const dialogs = new BehaviorSubject<readonly Dialog[]>([]);
export const toasts = new BehaviorSubject<readonly Toast[]>([]);
export const isGalleryOpen = new BehaviorSubject(false);
/** What the editor is waiting for, other than a run. */
export const task = new BehaviorSubject<string | undefined>(undefined);

export const showDialog = (dialog: Dialog): void => dialogs.next([...dialogs.value, dialog]);
export const closeDialog = (dialog: Dialog): void => dialogs.next(dialogs.value.filter((other) => other !== dialog));
export const closeToast = (shown: Toast): void => toasts.next(toasts.value.filter((other) => other !== shown));

export function toast(shown: Toast): void {
  toasts.next([...toasts.value.filter(({ text }) => text !== shown.text).slice(-1), shown]);
  setTimeout(() => closeToast(shown), shown.isError || shown.action ? 2 * TOAST_MS : TOAST_MS);
}

/** Does what the user asked for, and tells them if it fails. */
export function attempt(action: () => unknown): void {
  new Promise((resolve) => resolve(action())).catch((error: unknown) => {
    if (!(error instanceof Dropped)) toast({ text: messageOf(error), isError: true });
  });
}

export async function waitingFor<T>(what: string, work: Promise<T>): Promise<T> {
  task.next(what);
  try {
    return await work;
  } finally {
    if (task.value === what) task.next(undefined);
  }
}

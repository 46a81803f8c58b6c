import { combineLatest, debounceTime } from 'rxjs';
import type { Draft } from '../../session/protocol';
import { ask, connection } from '../platform/engine';
import { doc, isEdited, load, openedGraph } from './document';
import { attempt, isGalleryOpen } from './overlays';

const id = crypto.randomUUID();

/** Keeps a copy of unsaved work. A draft counts as left behind once its engine is gone, so a new engine gets it anew. */
export function keepDrafts(): void {
  combineLatest([doc, connection])
    .pipe(debounceTime(300))
    .subscribe(([, state]) => {
      if (state === 'ready') attempt(() => ask('draft', { id, opened: isEdited() ? openedGraph() : undefined }));
    });
}

export function forgetDraft(draftId: string = id): Promise<void> {
  return ask('draft', { id: draftId });
}

export async function recover(draft: Draft): Promise<void> {
  load(draft.opened, { isSaved: false });
  isGalleryOpen.next(false);
  await ask('draft', { id, opened: draft.opened });
  await forgetDraft(draft.id);
}

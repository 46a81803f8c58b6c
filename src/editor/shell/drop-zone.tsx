import type { JSX } from 'preact';
import { useLayoutEffect, useState } from 'preact/hooks';
import { filter, fromEvent, merge } from 'rxjs';
import { openFiles, scansOf, usualTarget, type ScanTarget } from '../actions/files';
import { pathsOfFiles } from '../platform/files';
import { currentGraph, titleOf } from '../state/document';
import { attempt, isGalleryOpen, waitingFor } from '../state/overlays';

/** The lowest part of the window takes a drop the less usual way. */
const OTHER_FROM = 0.8;

function otherTarget(): ScanTarget | undefined {
  if (usualTarget() === 'open') return 'suited';
  return !isGalleryOpen.value && scansOf(currentGraph()).length > 0 ? 'open' : undefined;
}

export function DropZone(): JSX.Element | null {
  const [aimed, setAimed] = useState<ScanTarget | undefined>(undefined);
  useLayoutEffect(() => {
    const dragging = merge(
      ...['dragenter', 'dragover', 'dragleave', 'drop'].map((name) => fromEvent<DragEvent>(window, name)),
    )
      .pipe(filter(({ dataTransfer }) => dataTransfer?.types.includes('Files') ?? false))
      .subscribe((event) => {
        event.preventDefault();
        const target = (event.clientY > OTHER_FROM * innerHeight && otherTarget()) || usualTarget();
        const hasLeft = event.type === 'drop' || (event.type === 'dragleave' && !event.relatedTarget);
        setAimed(hasLeft ? undefined : target);
        const files = [...(event.dataTransfer?.files ?? [])];
        if (event.type !== 'drop' || files.length === 0) return;
        attempt(async () => openFiles(await waitingFor(`Opening ${files[0].name}`, pathsOfFiles(files)), target));
      });
    return () => dragging.unsubscribe();
  }, []);
  if (!aimed) return null;
  const wording = { suited: 'Fit it with the graph that suits it', open: `Run “${titleOf()}” on it` };
  return (
    <div class="drop-zone">
      {[usualTarget(), otherTarget()].map(
        (target) => target && <p class={target === aimed ? 'aimed' : undefined}>{wording[target]}</p>,
      )}
    </div>
  );
}

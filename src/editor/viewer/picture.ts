import { BehaviorSubject, distinctUntilChanged, EMPTY, map, merge, of, switchMap, timer } from 'rxjs';
import type { Layer } from '../../engine/preview';
import type { Preview } from '../../session/protocol';
import { ask } from '../platform/engine';
import { doc, selectedNode, selection } from '../state/document';
import { attempt } from '../state/overlays';
import { run } from '../state/run';

/** During a long run, the view follows it at these intervals. */
const FIRST_LOOK_MS = 800;
const NEXT_LOOK_MS = 3000;

export const SCAN_LAYER = 'Scan';

export interface Picture extends Omit<Preview, 'parts'> {
  readonly layers: readonly Layer[];
}

/** Of the selected node, or else of the graph's result. */
export const picture = new BehaviorSubject<Picture | undefined>(undefined);
/** Which of the picture's steps to show. Undefined: the last. */
export const step = new BehaviorSubject<number | undefined>(undefined);

/** A newer picture is being made. */
export const isPending = new BehaviorSubject(false);

let known = new Map<string, readonly Layer[]>();
let latest = 0;

async function refresh(): Promise<void> {
  const [mine, held] = [++latest, known];
  isPending.next(true);
  const asked = ask('preview', { node: selectedNode(), step: step.value, known: [...held.keys()] });
  const preview = await asked.finally(() => mine === latest && isPending.next(false));
  if (mine !== latest) return;
  if (!preview) return run.value.phase === 'running' ? undefined : picture.next(undefined);
  const { parts, ...rest } = preview;
  known = new Map(parts.map(({ key, layers }) => [key, layers ?? held.get(key) ?? []]));
  const layers = parts.flatMap(({ key, isScan }) =>
    (known.get(key) ?? []).map((layer) => (isScan ? asScan(layer) : layer)),
  );
  picture.next({ ...rest, layers });
}

const scanLayers = new WeakMap<Layer, Layer>();

/** Always the same object for the same layer, so that the view keeps what it has sent to the graphics card. */
function asScan(layer: Layer): Layer {
  const renamed = scanLayers.get(layer) ?? { ...layer, name: SCAN_LAYER };
  scanLayers.set(layer, renamed);
  return renamed;
}

export function followPreviews(): void {
  doc.pipe(distinctUntilChanged((a, b) => a.serial === b.serial)).subscribe(() => {
    latest++;
    isPending.next(false);
    picture.next(undefined);
  });
  const focus = selection.pipe(map(selectedNode), distinctUntilChanged());
  const runs = run.pipe(
    distinctUntilChanged((a, b) => a.phase === b.phase),
    switchMap(({ phase }) =>
      phase === 'running' ? timer(FIRST_LOOK_MS, NEXT_LOOK_MS) : phase === 'idle' ? EMPTY : of(0),
    ),
  );
  merge(focus, runs).subscribe(() => step.next(undefined));
  step.subscribe(() => run.value.phase !== 'idle' && attempt(refresh));
}

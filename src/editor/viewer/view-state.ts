import { BehaviorSubject, Subject } from 'rxjs';
import type { Layer, Stance } from '../../engine/preview';
import type { FitReport } from '../../engine/run/report';
import { SCAN_LAYER } from './picture';

export const COLOURINGS = {
  shaded: 'Shaded',
  deviation: 'Deviation',
  pass: 'Pass / fail',
  zebra: 'Zebra',
  curvature: 'Curvature',
};
export type Colouring = keyof typeof COLOURINGS;

export interface Section {
  readonly axis: 0 | 1 | 2;
  /** 0 to 1, across the scan. */
  readonly share: number;
}

/** What the user has chosen. What is absent follows from the picture. */
export interface ViewState {
  readonly colouring?: Colouring;
  readonly toggled: ReadonlyMap<string, boolean>;
  readonly exaggeration: number;
  readonly section?: Section;
  readonly stance?: Stance;
  /** The end of the colour scale, or the tolerance for pass and fail. */
  readonly limits: Partial<Record<Colouring, number>>;
  /** How much of the width shows the pinned result. */
  readonly split: number;
}

export interface Pinned {
  readonly layers: readonly Layer[];
  readonly fit?: FitReport;
}

export const view = new BehaviorSubject<ViewState>({ toggled: new Map(), exaggeration: 1, limits: {}, split: 0.5 });
export const pinned = new BehaviorSubject<Pinned | undefined>(undefined);
export const pictureRequests = new Subject<void>();

export const savePicture = (): void => pictureRequests.next();

export function isPossible(colouring: Colouring, layers: readonly Layer[]): boolean {
  if (colouring === 'shaded') return true;
  if (colouring === 'deviation' || colouring === 'pass') return layers.some(({ field }) => field);
  return layers.some((layer) => layer.kind === 'mesh' && (colouring === 'zebra' || layer.curvature));
}

export function colouringOf({ colouring }: ViewState, layers: readonly Layer[]): Colouring {
  if (colouring && isPossible(colouring, layers)) return colouring;
  const meshes = layers.filter(({ kind }) => kind === 'mesh');
  return (meshes.length > 0 ? meshes : layers).some(({ field }) => field) ? 'deviation' : 'shaded';
}

/** Unless the user says otherwise, nothing is shown that would hide the result. */
function isShown(layer: Layer, state: ViewState, layers: readonly Layer[]): boolean {
  const chosen = state.toggled.get(layer.name);
  if (chosen !== undefined) return chosen;
  const colouring = colouringOf(state, layers);
  if (layer.name === SCAN_LAYER) return layers.every(({ kind, name }) => kind === 'lines' || name === SCAN_LAYER);
  if (layer.kind === 'points' && layer.field) return colouring === 'deviation' || colouring === 'pass';
  if (layer.kind === 'lines') return colouring === 'shaded' || !layers.some(({ kind }) => kind === 'mesh');
  return layer.name !== 'Beyond the data';
}

export function shownLayers(state: ViewState, layers: readonly Layer[]): Layer[] {
  const byName = new Map(layers.map((layer) => [layer.name, layer]));
  const names = [...byName.values()].filter((layer) => isShown(layer, state, layers)).map(({ name }) => name);
  return layers.filter(({ name }) => names.includes(name));
}

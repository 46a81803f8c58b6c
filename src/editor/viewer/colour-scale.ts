import type { Layer } from '../../engine/preview';
import type { Colouring } from './view-state';

/** Blue to red, which those who confuse red and green can read too. */
export const DIVERGING = ['#2456b0', '#74aee0', '#f1efe9', '#f2a065', '#c0302b'];
/** Below the tolerance, within it, and above. */
export const PASS_FAIL = ['#2456b0', '#a9d8b4', '#d63a30'];

const SAMPLES = 5000;

export interface ColourScale {
  readonly label: string;
  readonly limit: number;
  readonly isPassFail: boolean;
  readonly values: readonly Float32Array[];
}

export function valuesOf(layer: Layer, colouring: Colouring): Float32Array | undefined {
  if (colouring === 'curvature') return layer.kind === 'mesh' ? layer.curvature : undefined;
  return colouring === 'deviation' || colouring === 'pass' ? layer.field?.values : undefined;
}

export function scaleOf(layers: readonly Layer[], colouring: Colouring, chosen?: number): ColourScale | undefined {
  const values = [...new Set(layers.flatMap((layer) => valuesOf(layer, colouring) ?? []))];
  if (values.length === 0) return undefined;
  if (colouring === 'curvature') {
    return { label: 'Mean curvature', limit: chosen ?? rounded(typicalSize(values)), isPassFail: false, values };
  }
  const fields = layers.flatMap(({ field }) => field ?? []);
  const widest = rounded(Math.max(...fields.map(({ limit }) => limit)));
  const isPassFail = colouring === 'pass';
  const limit = chosen ?? (isPassFail ? fields[0].tolerance || widest : widest);
  return { label: fields[0].label, limit, isPassFail, values };
}

const rounded = (limit: number): number => Number(limit.toPrecision(2)) || 1;

/** The size that nine in ten values stay under. */
function typicalSize(arrays: readonly Float32Array[]): number {
  const stride = Math.ceil(arrays.reduce((sum, { length }) => sum + length, 0) / SAMPLES);
  const sizes: number[] = [];
  for (const array of arrays) for (let i = 0; i < array.length; i += stride) sizes.push(Math.abs(array[i]) || 0);
  return sizes.sort((a, b) => a - b)[Math.floor(0.9 * sizes.length)] ?? 1;
}

/** Counts from -`reach` to `reach`, with what lies beyond in the end bins; and the share within the limit. */
export function histogram(
  { values, limit }: ColourScale,
  bins: number,
  reach: number,
): { counts: number[]; within: number } {
  const counts = new Array<number>(bins).fill(0);
  let [total, within] = [0, 0];
  for (const array of values) {
    for (let i = 0; i < array.length; i++) {
      const value = array[i];
      if (Number.isNaN(value)) continue;
      counts[Math.max(0, Math.min(bins - 1, Math.floor(((value / reach + 1) * bins) / 2)))]++;
      total++;
      if (Math.abs(value) <= limit) within++;
    }
  }
  return { counts, within: within / (total || 1) };
}

export function channels(colour: string): [number, number, number] {
  const digits = colour.length < 6 ? colour.replace(/\w/g, '$&$&') : colour;
  const part = (at: number): number => parseInt(digits.slice(at, at + 2), 16) / 255;
  return [part(1), part(3), part(5)];
}

/** The colour of a value, as the shader gives it. */
export function colourAt({ limit, isPassFail }: ColourScale, value: number): string {
  if (isPassFail) return PASS_FAIL[Math.abs(value) <= limit ? 1 : 1 + Math.sign(value)];
  const place = 2 + 2 * Math.max(-1, Math.min(0.9999, value / limit));
  const [from, to] = [0, 1].map((next) => channels(DIVERGING[Math.floor(place) + next]));
  return `rgb(${from.map((part, k) => Math.round(255 * (part + (to[k] - part) * (place % 1)))).join()})`;
}

import type { Brep } from '../../geometry/export/brep';
import { controlBox } from '../../geometry/export/extent';
import type { LengthUnit } from '../../geometry/points/point-cloud';
import { length, subtract } from '../../geometry/vector';

/** What every CAD file is made from. */
export interface CadModel {
  /** The user's text: each format escapes it in its own way. */
  readonly name: string;
  readonly description: string;
  readonly unit: LengthUnit;
  readonly breps: readonly Brep[];
}

/** The largest coordinate, and the distance below which two points are one. */
export function precisionOf({ breps }: CadModel): { reach: number; resolution: number } {
  const nets = breps.flatMap(({ origin, faces }) => faces.map(({ patch }) => ({ origin, points: patch.points })));
  const { min, max } = controlBox(nets);
  const reach = Math.max(...[...min, ...max].map(Math.abs));
  return { reach, resolution: Number(Math.max(1e-8 * length(subtract(max, min)), 1e-14 * reach).toPrecision(1)) };
}

/** The shortest text that gives the same double back, with the point and capital E that STEP and IGES demand. */
export function real(value: number): string {
  const text = String(value);
  if (Number.isInteger(value) && Math.abs(value) < 1e21) return `${text}.`;
  if (Math.abs(value) >= 1e-6 && Math.abs(value) < 1e21) return text;
  if (!Number.isFinite(value)) throw new Error('the surface holds a number that is not finite');
  return text.replace('e', text.includes('.') ? 'E' : '.E');
}

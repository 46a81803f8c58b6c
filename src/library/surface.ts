import { UserError } from '../base/user-error';
import { readSurfaceFile } from '../formats/surface/read-surface-file';
import { heightLookup, type HeightLookup } from '../geometry/analysis/height-at';
import { SplineEvaluator } from '../geometry/spline/evaluate';
import type { Spline } from '../geometry/spline/spline';
import { countControlPoints } from '../geometry/spline/surface';
import { add, pointAt } from '../geometry/vector';
import type { Surface } from './surface-type';

/** Those in a surface.json: one, or one per segment. */
export async function loadSurfaces(path: string): Promise<Surface[]> {
  return (await readSurfaceFile(path)).splines.map(publicSurface);
}

/** @internal */
export function publicSurface(spline: Spline): Surface {
  const { kind, domain, origin } = spline;
  const [u0, u1, v0, v1] = domain;
  let evaluator: SplineEvaluator | undefined;
  let lookup: HeightLookup | undefined;
  return {
    kind,
    domain,
    controlPoints: countControlPoints({ kind: 'free', spline, georeference: {} }),
    heightAt: (x, y) => (lookup ??= heightLookup([spline]))(x, y)?.z,
    pointAt(u, v) {
      evaluator ??= new SplineEvaluator(spline);
      if (u >= u0 && u <= u1 && v >= v0 && v <= v1 && evaluator.evaluate(u, v))
        return [...add(origin, pointAt(evaluator.point, 0))];
      throw new UserError(
        `The surface has no point at (${u}, ${v}). Its u runs from ${u0} to ${u1}, and v from ${v0} to ${v1}.`,
      );
    },
  };
}

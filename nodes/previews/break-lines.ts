import { inChunks, type Parallel } from '../../src/base/parallel';
import type { SplineEvaluator } from '../../src/geometry/spline/evaluate';
import { isOnData, type Sampling } from './spline-mesh';

/** In u or v, which count cells: enough to be on one side of a knot. */
const ASIDE = 1e-6;

/** Both lips of each broken edge ([edges × 4]) where they have data, as the two ends of one stroke after another. */
export async function breakLines(
  evaluator: SplineEvaluator,
  breaks: Float64Array,
  { steps }: Sampling,
  parallel: Parallel,
): Promise<{ points: number[]; parameters: number[] }> {
  const [points, parameters]: number[][] = [[], []];
  const addEdge = ([u0, u1, v0, v1]: Float64Array): void => {
    const strokes = Math.ceil((u1 - u0) / steps[0] + (v1 - v0) / steps[1]);
    const placeAt = (stroke: number, aside: number): [number, number] => [
      u0 + ((u1 - u0) * stroke) / strokes + (u0 === u1 ? aside : 0),
      v0 + ((v1 - v0) * stroke) / strokes + (u0 === u1 ? 0 : aside),
    ];
    for (const side of [-1, 1]) {
      for (let stroke = 0; stroke < strokes; stroke++) {
        if (!isOnData(evaluator.spline, ...placeAt(stroke + 0.5, side / 2))) continue;
        for (const end of [stroke + ASIDE, stroke + 1 - ASIDE]) {
          const place = placeAt(end, side * ASIDE);
          evaluator.evaluate(...place);
          points.push(...evaluator.point);
          parameters.push(...place);
        }
      }
    }
  };
  const addEdges = (start: number, end: number): void => {
    for (let edge = start; edge < end; edge++) addEdge(breaks.subarray(4 * edge, 4 * edge + 4));
  };
  await inChunks(parallel, breaks.length / 4, addEdges, 256);
  return { points, parameters };
}

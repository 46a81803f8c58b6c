import { formatNumber } from '../../src/base/text';
import { UserError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import type { Figure } from '../../src/engine/run/report';
import { quantileInPlace } from '../../src/geometry/algebra/quantile';
import { isUprightField } from '../../src/geometry/analysis/plan-raster';
import type { Raster } from '../../src/geometry/analysis/raster';
import { roundStep } from '../../src/geometry/analysis/round-step';
import { shapeMaps } from '../../src/geometry/analysis/slope-curvature';
import { cellSizeParam } from '../export/outputs';
import { surfacePort } from '../ports';
import { mapPort } from './map-port';
import { requireShapes, riseOf } from './shapes';

export const slopeCurvatureNode = defineNode({
  type: 'inspect/slope-curvature',
  version: 1,
  title: 'Slope and curvature',
  help: "Maps a surface's slope and its mean and Gaussian curvature from its own derivatives, and adds the first two to the report.",
  inputs: { surface: surfacePort },
  outputs: { slope: mapPort, mean: mapPort, gaussian: mapPort },
  params: { cellSize: cellSizeParam },
  async run({ surface }, { cellSize }, { parallel, figure, report, summarize }) {
    const [spline] = requireShapes([surface]);
    const { unit } = surface.georeference;
    const { slope, mean, gaussian } = await shapeMaps(spline, cellSize, riseOf(surface.georeference), parallel);
    const [slopes, bends] = [sizesOf(slope), sizesOf(mean)];
    if (slopes.length === 0) throw new UserError('The surface has no data under any cell. Lower "cellSize".');
    const drawn = (map: Raster<Float32Array>, sizes: Float32Array): Omit<Figure, 'title' | 'label'> => ({
      ...map,
      limit: roundStep(quantileInPlace(sizes, 0.98) || 1, [1, 1.5, 2, 3, 4, 5, 6, 9]),
    });
    figure({ ...drawn(slope, slopes), title: 'Slope', label: 'Slope (degrees)' });
    figure({ ...drawn(mean, bends), title: 'Mean curvature', label: unit ? `Curvature (1/${unit})` : 'Curvature' });
    const shape = {
      meanSlope: slopes.reduce((sum, value) => sum + value, 0) / slopes.length,
      steepestSlope: quantileInPlace(slopes, 1),
      largestMeanCurvature: quantileInPlace(bends, 1),
    };
    report({ shape });
    summarize(`mean slope ${formatNumber(shape.meanSlope, 3)}°, steepest ${formatNumber(shape.steepestSlope, 3)}°`);
    const georeference = isUprightField(spline) ? surface.georeference : {};
    return {
      slope: { ...slope, georeference },
      mean: { ...mean, georeference },
      gaussian: { ...gaussian, georeference },
    };
  },
});

function sizesOf({ values }: Raster<Float32Array>): Float32Array {
  return values.filter(Number.isFinite).map(Math.abs);
}

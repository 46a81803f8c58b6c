import { formatNumber } from '../../src/base/text';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf, numberPort } from '../../src/engine/port';
import { areaAndVolume, enclosedVolume } from '../../src/geometry/analysis/area-volume';
import { surfacePort } from '../ports';
import { requireShapes, riseOf } from './shapes';

export const areaVolumeNode = defineNode({
  type: 'inspect/area-volume',
  version: 1,
  title: 'Area and volume',
  help: 'Measures the area where the scan has data, and the volume over a level, or inside a tube, for the report.',
  inputs: { surfaces: listOf(surfacePort) },
  outputs: { area: numberPort, volume: numberPort },
  params: {
    base: param.number({
      label: 'Base level',
      help: 'The height that volumes are measured from. A tube ignores it.',
      default: 0,
      min: -1e15,
      max: 1e15,
      unit: 'length',
    }),
  },
  async run({ surfaces }, { base }, { parallel, report, summarize }) {
    const splines = requireShapes(surfaces);
    const rise = riseOf(surfaces[0].georeference);
    let [area, planArea, volumeAbove, volumeBelow, enclosed] = [0, 0, 0, 0, 0];
    for (const spline of splines) {
      const part = await areaAndVolume(spline, base, rise, parallel);
      area += part.area;
      if (spline.closedU) {
        enclosed += rise * (await enclosedVolume(spline, parallel));
        continue;
      }
      planArea += part.planArea;
      volumeAbove += part.above;
      volumeBelow += part.below;
    }
    const volume = enclosed + volumeAbove - volumeBelow;
    const overBase = splines.some(({ closedU }) => !closedU) && { planArea, base, volumeAbove, volumeBelow };
    report({ size: { area, ...overBase, volume } });
    summarize(`area ${formatNumber(area)}, volume ${formatNumber(volume)}`);
    return { area, volume };
  },
});

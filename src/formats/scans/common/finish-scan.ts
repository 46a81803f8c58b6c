import type { Parallel } from '../../../base/parallel';
import { counted } from '../../../base/text';
import { diagonalOf, worldBox } from '../../../geometry/points/bounds';
import { makeCloud } from '../../../geometry/points/make-cloud';
import type { Box, PointCloud } from '../../../geometry/points/point-cloud';
import { toMetricFrame } from '../../../geometry/prepare/metric-frame';
import type { ReadOptions, Scan } from '../read-scan';
import type { Reading } from './records';
import { assumptionWarnings, unitWarnings } from './unit-warnings';
import { validPoints } from './valid-points';

const NO_DATA_VALUES = [-9999, -32767, -32768, -99999, -999999];

/** What follows every reader: the cloud of its valid points, and the warnings that the points give rise to. */
export async function finishScan(reading: Reading, { metric }: ReadOptions, parallel: Parallel): Promise<Scan> {
  const { format, records, raster, georeference, statedBox } = reading;
  const { positions, ...attributes } = await validPoints(records, raster, parallel);
  const cloud = await makeCloud(positions, { ...attributes, georeference }, parallel);
  const warnings = [...(reading.warnings ?? [])];
  const gaps = records.positions.length / 3 - cloud.count;
  if (gaps > 0 && !raster && !reading.gapsExplained) {
    warnings.push(`Skipped ${counted(gaps, 'point')} without a finite x, y and z.`);
  }
  if (statedBox && leavesBox(cloud, statedBox)) {
    warnings.push('Points lie well outside the box that the header gives: it is out of date, or the file is damaged.');
  }
  const lowest = worldBox(cloud).min[2];
  if (NO_DATA_VALUES.includes(lowest)) {
    warnings.push(`The lowest z is ${lowest}, which usually stands for no data. Crop such points away before fitting.`);
  }
  if (!metric) return { cloud, format, warnings: [...warnings, ...unitWarnings(cloud)] };
  const inMetres = await toMetricFrame(cloud, parallel);
  return { cloud: inMetres, format, warnings: [...warnings, ...assumptionWarnings(cloud, inMetres)] };
}

function leavesBox(cloud: PointCloud, stated: Box): boolean {
  const slack = 0.1 * diagonalOf(stated);
  const { min, max } = worldBox(cloud);
  return (
    slack > 0 && [0, 1, 2].some((axis) => min[axis] < stated.min[axis] - slack || max[axis] > stated.max[axis] + slack)
  );
}

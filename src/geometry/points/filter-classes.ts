import { inChunks, type Parallel } from '../../base/parallel';
import { listed } from '../../base/text';
import { UserError } from '../../base/user-error';
import type { PointCloud } from './point-cloud';
import { indicesWhere, selectPoints } from './rearrange';

/** How many points each class that occurs has, by rising class. */
export async function countClasses(classes: Uint8Array, parallel: Parallel): Promise<Map<number, number>> {
  const counts = new Uint32Array(256);
  await inChunks(parallel, classes.length, (start, end) => {
    for (let i = start; i < end; i++) counts[classes[i]]++;
  });
  return new Map([...counts.entries()].filter(([, count]) => count > 0));
}

export async function filterClasses(
  cloud: PointCloud,
  wanted: readonly number[],
  parallel: Parallel,
): Promise<PointCloud> {
  const { classes } = cloud;
  if (!classes) throw new UserError('This scan has no classes, so none can be picked. Leave "classes" empty.');
  const isWanted = new Uint8Array(256);
  for (const code of wanted) isWanted[code] = 1;
  const indices = await indicesWhere(cloud.count, (i) => isWanted[classes[i]] === 1, parallel);
  if (indices.length === 0) {
    const present = [...(await countClasses(classes, parallel)).keys()].map(String);
    throw new UserError(
      `No point is left by that choice of classes. The scan has ${listed(present, 'and')}: choose among those.`,
    );
  }
  return selectPoints(cloud, indices, parallel);
}

import { lstat, realpath } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, resolve } from 'node:path';
import * as z from 'zod/mini';
import { isInside } from '../../base/files/is-inside';
import { UserError } from '../../base/user-error';
import { toGraph } from '../../engine/graph/graph-file';
import { pathsOf } from '../../host/graph-files';
import type { Task } from '../task';

const taskSchema = z.object({ graphName: z.string(), graph: z.unknown(), scan: z.string(), folder: z.string() });

/** A job as a task, if all that it would read and write lies in `root`, which is a real path. */
export async function admitTask(data: unknown, root: string): Promise<Task> {
  const parsed = taskSchema.safeParse(data);
  if (!parsed.success) throw new UserError('The job is not one of a Knotwork batch. Use one version on all machines.');
  const task = { ...parsed.data, graph: toGraph(parsed.data.graph, "The job's graph") };
  for (const path of [task.scan, task.folder, ...pathsOf(task.graph)]) {
    const real = isAbsolute(path) && resolve(path) === path && (await realPlace(path));
    if (!real || !isInside(real, root)) {
      throw new UserError(
        `${path} is outside the worker's root folder. Move it in, or start the worker with another --root.`,
      );
    }
  }
  return task;
}

/** Where a path leads through any links, even if its last parts are not there yet. Undefined for a broken link. */
async function realPlace(path: string): Promise<string | undefined> {
  const exists = await lstat(path).then(Boolean, () => false);
  if (exists || dirname(path) === path) return realpath(path).catch(() => undefined);
  const parent = await realPlace(dirname(path));
  return parent && join(parent, basename(path));
}

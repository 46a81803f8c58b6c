import { counted } from '../../src/base/text';
import { UsageError } from '../../src/base/user-error';
import { defineNode } from '../../src/engine/define-node';
import { param } from '../../src/engine/param';
import { listOf, optional } from '../../src/engine/port';
import { sampleSurface } from '../../src/geometry/analysis/sample-surface';
import { countControlPoints, type Surface } from '../../src/geometry/spline/surface';
import { pointsPort, surfacePort } from '../ports';

export const readSurfaceNode = defineNode({
  type: 'inspect/read-surface',
  version: 1,
  title: 'Read surface',
  help: 'Reads a saved surface.json. With no file, it gives the surface that the generated scan at "sample" was drawn from.',
  inputs: { sample: optional(pointsPort) },
  outputs: { surfaces: listOf(surfacePort) },
  params: { path: param.file({ label: 'Surface', help: 'The surface.json of an earlier run.', endings: ['json'] }) },
  async run({ sample }, { path }, { summarize }) {
    if (!path) {
      if (sample?.truth === undefined) {
        throw new UsageError(
          'No surface is named. Give the surface.json of an earlier run, such as with --set surface=out/surface.json.',
        );
      }
      summarize(`${sample.truth}, the true surface`);
      return { surfaces: [sampleSurface(sample, sample.truth)] };
    }
    const { readSurfaceFile } = await import('../../src/formats/surface/read-surface-file');
    const { splines, georeference } = await readSurfaceFile(path);
    const surfaces = splines.map((spline): Surface => ({ kind: 'free', spline, georeference }));

    summarize(
      counted(
        surfaces.reduce((count, surface) => count + countControlPoints(surface), 0),
        'control point',
      ),
    );
    return { surfaces };
  },
});

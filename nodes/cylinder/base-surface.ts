import { defineNode } from '../../src/engine/define-node';
import { baseSurface } from '../../src/geometry/cylinder/base-surface';
import { polesOf } from '../../src/geometry/cylinder/tube-spline';
import { surfacePort } from '../ports';
import { curvesPort } from './ports';

export const baseSurfaceNode = defineNode({
  type: 'cylinder/base-surface',
  version: 1,
  title: 'Base surface',
  help: 'Lines the curves up so that they do not twist, caps the ends that the scan closes, and interpolates a surface.',
  inputs: { curves: curvesPort },
  outputs: { surface: surfacePort },
  params: {},
  async run({ curves }, _, { parallel, summarize }) {
    const spline = await baseSurface(curves, parallel);
    summarize(['Both ends open', 'One end closed', 'Both ends closed'][polesOf(spline).filter(Boolean).length]);
    return { surface: { kind: 'free' as const, spline, georeference: curves.frame.georeference } };
  },
});

import { definePort } from '../../src/engine/port';
import type { Layer } from '../../src/engine/preview';
import type { Curves } from '../../src/geometry/analysis/curves';
import { ZERO } from '../../src/geometry/vector';
import { placed, shiftedBy } from '../previews/placing';

export const curvesPort = definePort<Curves>({ type: 'polylines', colour: '#e8945a', preview: curveLayers });

function curveLayers({ kind, lines }: Curves): Layer[] {
  const ends: number[] = [];
  for (const { points, isClosed } of lines) {
    for (let at = 0; at < points.length - (isClosed ? 0 : 3); at += 3) {
      for (let k = 0; k < 6; k++) ends.push(points[(at + k) % points.length]);
    }
  }
  const name = kind === 'contours' ? 'Contours' : 'Cross sections';
  return [{ kind: 'lines', name, colour: '#e8945a', ...placed(shiftedBy(ZERO), ends) }];
}

import type { Layer } from '../../src/engine/preview';
import { sampleCurve, type LayerCurves } from '../../src/geometry/cylinder/layer-curves';
import type { Sections } from '../../src/geometry/cylinder/merge-layers';
import type { TubeFrame } from '../../src/geometry/cylinder/tube-frame';
import type { Turntable } from '../../src/geometry/cylinder/turntable';
import type { UnrolledMap } from '../../src/geometry/cylinder/unroll';
import { ZERO } from '../../src/geometry/vector';
import { placed } from '../previews/placing';
import { pointsLayer } from '../previews/point-layers';

export function axisLayers(frame: TubeFrame): Layer[] {
  const ends = [0, 0, 1.25 * frame.box.min[2], 0, 0, 1.25 * frame.box.max[2]];
  return [
    pointsLayer('Points', frame, frame.sample.points).layer,
    { kind: 'lines', name: 'Axis', colour: '#5fd0d6', ...placed(frame, ends) },
  ];
}

/** An arrow towards the axis for each view. */
export function turntableLayers({ frame, views }: Turntable): Layer[] {
  const radius = Math.max(...frame.box.max.slice(0, 2), -frame.box.min[0], -frame.box.min[1]);
  const at = (angle: number, radii: number): number[] => [
    radii * radius * Math.cos(angle),
    radii * radius * Math.sin(angle),
    0,
  ];
  const strokes = views.flatMap(({ angle }) =>
    [at(angle, 2), at(angle - 0.05, 1.45), at(angle + 0.05, 1.45)].flatMap((tail) => [...tail, ...at(angle, 1.3)]),
  );
  return [...axisLayers(frame), { kind: 'lines', name: 'Views', colour: '#7f9cf5', ...placed(frame, strokes) }];
}

export function sectionLayers({ frame, sections }: Sections): Layer[] {
  const points = Float64Array.from(sections.flatMap(({ height, ring }) => ring.flatMap((point) => [...point, height])));
  return [{ ...pointsLayer('Layers', frame, points).layer, colour: '#c9a0f0' }];
}

export function curveLayers({ frame, curves }: LayerCurves): Layer[] {
  const strokes = curves.flatMap(({ height, controls }) =>
    sampleCurve(controls, 2 * controls.length).points.flatMap((point, k, all) => [
      ...point,
      height,
      ...all[(k + 1) % all.length],
      height,
    ]),
  );
  return [{ kind: 'lines', name: 'Curves', colour: '#f09a6a', ...placed(frame, strokes) }];
}

/** Flat, with x round the tube and y along it. */
export function mapLayers({ columns, rows, values, limit, girth, length }: UnrolledMap): Layer[] {
  const positions = new Float32Array(3 * values.length);
  const indices: number[] = [];
  for (let at = 0; at < values.length; at++) {
    const [column, row] = [at % columns, Math.floor(at / columns)];
    positions.set([(girth * (column + 0.5)) / columns, (length * (row + 0.5)) / rows], 3 * at);
    const [a, b, c] = [at - columns - 1, at - columns, at - 1];
    if (column > 0 && row > 0 && !Number.isNaN(values[a] + values[b] + values[c] + values[at]))
      indices.push(a, b, at, a, at, c);
  }
  const field = { label: 'Deviation', values, limit };
  return [
    {
      kind: 'mesh',
      name: 'Unrolled deviation',
      stance: 'picture',
      origin: ZERO,
      positions,
      indices: Uint32Array.from(indices),
      field,
    },
  ];
}

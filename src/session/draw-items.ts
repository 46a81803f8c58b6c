import type { Parallel } from '../base/parallel';
import type { Port } from '../engine/port';
import type { Layer, PointsLayer } from '../engine/preview';
import { spreadIndices } from '../geometry/points/rearrange';

const ITEM_COLOURS = '#6ea8e0 #eaa75c #74c294 #e08585 #a993e0 #d6c662 #62c2c9 #d98cc0 #9fb86a #b79b84'.split(' ');
/** For a whole list. */
const MOST_POINTS = 400_000;
const MOST_VERTICES = 4_000_000;

/** The layers of a value, or of a list with each item in its own colour. `drawn` counts the items that fitted. */
export async function drawItems(
  items: readonly unknown[],
  { preview }: Port<unknown>,
  parallel: Parallel,
): Promise<{ layers: Layer[]; drawn: number }> {
  const layers: Layer[] = [];
  let [drawn, vertices] = [0, 0];
  for (; drawn < items.length && vertices < MOST_VERTICES; drawn++) {
    const colour = ITEM_COLOURS[drawn % ITEM_COLOURS.length];
    const own = (await preview?.(items[drawn] as never, parallel)) ?? [];
    const isAllLines = own.every(({ kind }) => kind === 'lines');
    for (const layer of own) {
      const shown = layer.kind === 'points' ? thinned(layer, Math.ceil(MOST_POINTS / items.length)) : layer;
      const isColoured = items.length > 1 && (layer.kind !== 'lines' || isAllLines);
      layers.push(isColoured ? { ...shown, colour, colors: undefined } : shown);
      vertices += shown.positions.length / 3;
    }
    await parallel.pause();
  }
  return { layers, drawn };
}

function thinned(layer: PointsLayer, most: number): PointsLayer {
  const { positions, colors, field } = layer;
  if (positions.length / 3 <= most) return layer;
  const kept = spreadIndices(positions.length / 3, most);
  const source = (at: number): number => 3 * kept[Math.floor(at / 3)] + (at % 3);
  return {
    ...layer,
    positions: new Float32Array(3 * most).map((_, at) => positions[source(at)]),
    colors: colors && new Uint8Array(3 * most).map((_, at) => colors[source(at)]),
    field: field && { ...field, values: Float32Array.from(kept, (index) => field.values[index]) },
  };
}

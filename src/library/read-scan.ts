import { worldBox } from '../geometry/points/bounds';
import { Engine } from '../host/engine';
import { loadScan } from '../host/load-scan';

export interface Scan {
  /** Of the valid points. */
  readonly count: number;
  /** x, y, z of each point in turn, in the scan's own coordinates. */
  readonly positions: Float64Array;
  readonly min: readonly [x: number, y: number, z: number];
  readonly max: readonly [x: number, y: number, z: number];
  /** Red, green, blue of each point in turn, 0 to 255. */
  readonly colors?: Uint8Array;
  readonly classes?: Uint8Array;
  readonly warnings: readonly string[];
}

/** `settings` are the parameters of the node "Read scan", such as `{ classes: [2] }`. */
export async function readScan(path: string, settings: Readonly<Record<string, unknown>> = {}): Promise<Scan> {
  const engine = new Engine({ cache: 'none' });
  try {
    const { cloud, warnings } = await loadScan(engine, path, Object.entries(settings));
    const { count, origin, colors, classes } = cloud;
    const positions = cloud.positions.map((value, i) => value + origin[i % 3]);
    return { count, positions, ...worldBox(cloud), colors: colors?.slice(), classes: classes?.slice(), warnings };
  } finally {
    await engine.close();
  }
}

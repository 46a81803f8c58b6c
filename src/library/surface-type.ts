/** A fitted surface, in the scan's own coordinates. */
export interface Surface {
  readonly kind: 'bspline' | 'tspline';
  readonly controlPoints: number;
  readonly domain: readonly [u0: number, u1: number, v0: number, v1: number];
  /** Throws for parameters outside the domain. */
  pointAt(u: number, v: number): [x: number, y: number, z: number];
  /** The z over a place; of several, the highest that has data. Undefined where the surface does not reach. */
  heightAt(x: number, y: number): number | undefined;
}

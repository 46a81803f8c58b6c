import { exhaustMap, map, scan, timer, type Observable } from 'rxjs';
import { findScans, type FoundScan } from './find-scans';

const LOOK_EVERY_MS = 500;
/** A file that has stayed the same this long is taken to be whole. If it grows after all, it is run again. */
const SETTLED_MS = 3000;

type Sightings = Map<string, FoundScan & { readonly since: number }>;

/** The scans that are completely written, again and again. It polls, since network folders send no events. */
export function watchScans(sources: readonly string[], out: string): Observable<FoundScan[]> {
  return timer(0, LOOK_EVERY_MS).pipe(
    // A folder may be away for a while, and come back.
    exhaustMap(() => findScans(sources, out).catch(() => ({ scans: [] }))),
    scan((earlier: Sightings, { scans }): Sightings => {
      const sighting = (found: FoundScan): FoundScan & { since: number } => {
        const known = earlier.get(found.path);
        return known?.stamp === found.stamp ? known : { ...found, since: performance.now() };
      };
      return new Map(scans.map((found) => [found.path, sighting(found)]));
    }, new Map() as Sightings),
    map((sightings) =>
      [...sightings.values()].filter(({ since, size }) => size > 0 && performance.now() - since >= SETTLED_MS),
    ),
  );
}

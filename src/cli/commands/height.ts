import type { Command } from 'commander';
import { readText } from '../../base/files/read-text';
import { counted } from '../../base/text';
import { UsageError, UserError } from '../../base/user-error';
import { parsePlaces } from '../../formats/gis/read-places';
import { parseCell } from '../../formats/scans/text/cells';
import { heightLookup, type HeightLookup } from '../../geometry/analysis/height-at';
import { isUprightField } from '../../geometry/analysis/plan-raster';
import { controlBox } from '../../geometry/export/extent';
import type { Spline } from '../../geometry/spline/spline';
import { complain, EXIT, print, printWarnings } from '../terminal';

const GUESS = 'the scan had no data, so the height there is an estimate';

export function addHeightCommand(program: Command): void {
  program
    .command('height')
    .description("print a saved surface's z at a place, or at each x y row of a file")
    .argument('<surface>', 'the surface.json of an earlier run')
    .argument('<x>', "x in the scan's own coordinates; or a text file of x y rows")
    .argument('[y]', 'y')
    .addHelpText(
      'after',
      '\nExamples:\n  knotwork height out/surface.json 273500 5274500\n  knotwork height out/surface.json pegs.csv',
    )
    .action(height);
}

async function height(path: string, first: string, second: string | undefined): Promise<void> {
  const [x, y] = [first, second].map((text) => parseCell(text ?? '') ?? NaN);
  if (second === undefined ? Number.isFinite(x) : !Number.isFinite(x + y)) {
    throw new UsageError('Give x and y as two numbers, such as 105 60, or name one file of x y rows.');
  }
  const { readSurfaceFile } = await import('../../formats/surface/read-surface-file');
  const { splines } = await readSurfaceFile(path);
  const lookup = heightLookup(splines);
  if (splines.filter(({ footprint }) => footprint).length > 1) {
    printWarnings([`${path} holds several height fields. Where they overlap, the height is that of the highest.`]);
  }
  if (second === undefined) return printHeights(first, lookup, splines);
  const found = lookup(x, y);
  if (!found) throw new UserError(`The point ${x}, ${y} is outside the surface. ${reach(splines)}`);
  if (!found.hasData) printWarnings([`At ${x}, ${y} ${GUESS}.`]);
  print(heightText(found.z));
}

/** One line for each row, so that they can be pasted beside the file's own. */
async function printHeights(path: string, lookup: HeightLookup, splines: readonly Spline[]): Promise<void> {
  const places = parsePlaces(await readText(path), path);
  const found = places.map(({ x, y }) => lookup(x, y));
  print(found.map((each) => (each ? heightText(each.z) : 'NaN')).join('\n'));
  const guessed = places.filter((_, index) => found[index]?.hasData === false);
  const outside = places.filter((_, index) => !found[index]);
  if (guessed.length > 0)
    printWarnings([`At ${counted(guessed.length, 'point')}, first in line ${guessed[0].line}, ${GUESS}.`]);
  if (outside.length === 0) return;
  const count = counted(outside.length, 'point is', 'points are');
  complain(`error: ${count} outside the surface, the first in line ${outside[0].line}, and got NaN. ${reach(splines)}`);
  process.exitCode = EXIT.failed;
}

/** Twelve digits keep a micrometre on a mountain, and drop the noise of rounding. */
function heightText(z: number): string {
  return String(Number(z.toPrecision(12)));
}

function reach(splines: readonly Spline[]): string {
  const [first] = splines;
  const { min, max } = controlBox(splines);
  const isExact = splines.length === 1 && isUprightField(first);
  const [x, y] = isExact ? first.footprint.origin : min;
  const [right, top] = isExact ? [x + first.footprint.width, y + first.footprint.depth] : max;
  const [x0, x1, y0, y1] = [x, right, y, top].map(heightText);
  return `It ${isExact ? 'covers' : 'lies within'} x from ${x0} to ${x1} and y from ${y0} to ${y1}.`;
}

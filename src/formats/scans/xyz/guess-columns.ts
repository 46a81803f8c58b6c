import type { Dialect } from '../text/cells';
import { ambiguous, type NamedColumns } from './column-names';

/** One column of the sampled rows. */
export interface Column {
  readonly isNumeric: boolean;
  /** Its finite numbers, in file order. */
  readonly values: readonly number[];
  /** None of its cells has a decimal mark. */
  readonly isWrittenWhole: boolean;
}

/** A table without names that is wider than this is more likely a matrix of heights. */
const MOST_UNNAMED_COLUMNS = 24;

export function guessColumns(table: readonly Column[], dialect: Dialect, warnings: string[]): NamedColumns {
  const first = firstCoordinate(table, warnings);
  const colors = colorColumns(table, first + 3);
  if (mayBeSplitDecimals(table.slice(first), dialect) && colors[0] < 0) throw splitDecimals();
  if (looksNorthingFirst(table[first], table[first + 1])) {
    const setting = `${'id,'.repeat(first)}y,x,z`;
    warnings.push(`The column taken as x looks like northings. If northing comes first, set columns=${setting}.`);
  }
  return { columns: [first, first + 1, first + 2, ...colors, -1], georeference: {} };
}

/** Whether the columns could be three numbers with decimal commas, between commas. */
export function mayBeSplitDecimals(table: readonly Column[], { delimiter }: Dialect): boolean {
  const isFraction = ({ values }: Column): boolean => values.every((value) => value >= 0);
  return (
    delimiter === ',' &&
    table.length === 6 &&
    table.every((column, at) => column.isNumeric && column.isWrittenWhole && (at % 2 === 0 || isFraction(column)))
  );
}

export function splitDecimals(): Error {
  return ambiguous(
    'its rows hold six whole numbers, which may be three with decimal commas (then save it with semicolons)',
  );
}

/** The first of three neighbouring columns that hold the coordinates. */
export function firstCoordinate(table: readonly Column[], warnings: string[]): number {
  const startsRun = (at: number, length: number): boolean =>
    at + length <= table.length && table.slice(at, at + length).every((column) => column.isNumeric);
  if (startsRun(0, MOST_UNNAMED_COLUMNS + 1)) {
    throw ambiguous(`its rows hold ${table.length} numbers, like a matrix of heights without a grid's header`);
  }
  let first = table.findIndex((_, at) => startsRun(at, 3));
  if (first < 0) throw ambiguous('no three neighbouring columns hold numbers');
  while (startsRun(first, 4) && isPointNumber(table, first, warnings)) first++;
  return first;
}

function isPointNumber(table: readonly Column[], at: number, warnings: string[]): boolean {
  const [{ values, isWrittenWhole }, second, third] = table.slice(at);
  if (values.length === 0 || !values.every(Number.isInteger)) return false;
  const precedesDecimals = isWrittenWhole && hasFractions(second);
  const isRising = values.length > 2 && values.every((value, row) => row === 0 || value > values[row - 1]);
  const countsByOne = values[1] - values[0] === 1 && values[2] - values[1] === 1;
  if (isRising && (countsByOne || precedesDecimals)) return true;
  if (precedesDecimals && !third.isWrittenWhole) {
    if (new Set(values).size >= 0.9 * values.length) return true;
    throw ambiguous(`column ${at + 1} holds whole numbers that repeat, before three more numbers`);
  }
  if (isRising && values.length > 4) {
    warnings.push(
      `Column ${at + 1} rises in whole numbers and is taken as x. If it numbers the points, set columns=id,x,y,z.`,
    );
  }
  return false;
}

function hasFractions({ values }: Column): boolean {
  return !values.every(Number.isInteger);
}

/** Of three neighbouring columns of bytes, those that agree best: intensity may come before them or alpha after. */
function colorColumns(table: readonly Column[], from: number): number[] {
  const isBytes = ({ isNumeric, values }: Column): boolean =>
    isNumeric && values.every((value) => Number.isInteger(value) && value >= 0 && value <= 255);
  let best = { columns: [-1, -1, -1], spread: Infinity };
  for (let at = from; at + 3 <= table.length; at++) {
    const [red, green, blue] = table.slice(at);
    const channels = [red, green, blue];
    if (!channels.every(isBytes) || !channels.some(({ values }) => values.some((value) => value > 31))) continue;
    let spread = 0;
    green.values.forEach(
      (value, row) => (spread += Math.abs(red.values[row] - value) + Math.abs(blue.values[row] - value)),
    );
    if (spread < best.spread) best = { columns: [at, at + 1, at + 2], spread };
  }
  return best.columns;
}

/** Survey lists often put northing first. In UTM and many national grids, only northings reach millions. */
function looksNorthingFirst(x: Column, y: Column): boolean {
  const within = ({ values }: Column, low: number, high: number): boolean =>
    values.length > 0 && values.every((value) => value >= low && value < high);
  return within(x, 3e6, 1e7) && within(y, 1e5, 1e6);
}

// Positions count from the start of the block that src/formats/scans/text/line-block.ts loads.

const LINE_FEED: u32 = 10;
const RETURN: u32 = 13;
const SPACE: u32 = 32;
const QUOTE: u32 = 34;
const HASH: u32 = 35;
const PERCENT: u32 = 37;
const PLUS: u32 = 43;
const MINUS: u32 = 45;
const DOT: u32 = 46;
const SLASH: u32 = 47;
const ZERO: u32 = 48;
const LOWER_E: u32 = 101;

const BLOCK = memory.data((1 << 19) + 64, 16);
/** The powers of ten that a double holds exactly. */
const POWERS = memory.data<f64>([
  1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20,
  1e21, 1e22,
]);
const MOST_POWER = 22;
const MOST_DIGITS = 19;

let stoppedAt: usize = 0;

export function textBlock(): usize {
  return BLOCK;
}

/** The start of the first line that `parseRows` left. */
export function nextRow(): usize {
  return stoppedAt;
}

function byteAt(at: usize): u32 {
  return load<u8>(at, BLOCK);
}

function isLineEnd(byte: u32): bool {
  return byte === LINE_FEED || byte === RETURN;
}

function matches(sixteen: v128, byte: u32): u32 {
  return i8x16.bitmask(i8x16.eq(sixteen, i8x16.splat(<i8>byte)));
}

/**
 * Counts the lines that start from `first` and before `end`. It lists in `doubts` the starts of those that may not be
 * rows, which are all of them if `doubtsAll`. It writes both counts to `out`.
 */
export function countLines(first: usize, end: usize, doubtsAll: bool, doubts: usize, out: usize): void {
  let lines = 1;
  let doubted: usize = 1;
  store<u32>(doubts, first);
  for (let at = first; at + 1 < end; at += 16) {
    const here = v128.load(at, BLOCK, 1);
    const next = v128.load(at, BLOCK + 1, 1);
    let ends = matches(here, LINE_FEED) | (matches(here, RETURN) & ~matches(next, LINE_FEED));
    if (at + 17 > end) ends &= (1 << u32(end - 1 - at)) - 1;
    lines += popcnt(ends);
    if (!doubtsAll) ends &= i8x16.bitmask(i8x16.le_u(next, i8x16.splat(<i8>HASH)));
    for (; ends !== 0; ends &= ends - 1) store<u32>(doubts + 4 * doubted++, at + 1 + ctz(ends));
  }
  store<u32>(out, lines);
  store<u32>(out, doubted, 4);
}

/**
 * Parses up to `most` lines from `at`, for as long as they are plain: numbers that one exact operation gives, with no
 * quotes. `roles` has a byte per column, as in `RowParser`. x, y and z go to `points`, and the four other roles to
 * `others`. It returns the number of rows.
 */
export function parseRows(
  at: usize,
  end: usize,
  most: usize,
  roles: usize,
  columns: usize,
  delimiter: u32,
  padding: u32,
  mark: u32,
  points: usize,
  others: usize,
): usize {
  let rows: usize = 0;
  for (stoppedAt = at; at < end && rows < most; rows++, stoppedAt = at) {
    for (let column: usize = 0; column < columns; column++) {
      while (byteAt(at) === SPACE || byteAt(at) === padding) at++;
      const role = <isize>load<i8>(roles + column);
      const to = role < 3 ? points + 24 * rows + 8 * role : others + 32 * rows + 8 * (role - 3);
      at = role < 0 ? skipCell(at, delimiter, padding) : inline.always(parseNumber(at, mark, to));
      if (<isize>at < 0) return rows;
      if (delimiter !== SPACE) while (byteAt(at) === SPACE || byteAt(at) === padding) at++;
      if (byteAt(at) === delimiter || byteAt(at) === padding) at++;
      else if (column + 1 < columns || !isLineEnd(byteAt(at))) return rows;
    }
    while (!isLineEnd(byteAt(at))) at++;
    at += byteAt(at) === RETURN && byteAt(at + 1) === LINE_FEED ? 2 : 1;
  }
  return rows;
}

/** Returns where it ends, or -1 at anything that could be a comment, a quote or a space of another kind. */
function skipCell(at: usize, delimiter: u32, padding: u32): usize {
  const first = byteAt(at);
  if (first === QUOTE || first === HASH || first === PERCENT || first === SLASH) return -1;
  for (; byteAt(at) !== delimiter && byteAt(at) !== padding && !isLineEnd(byteAt(at)); at++) {
    if (byteAt(at) > 127 || byteAt(at) < SPACE) return -1;
  }
  return at;
}

/** Returns where it ends, or -1. One operation on two exact numbers rounds correctly (Clinger, 1990). */
function parseNumber(at: usize, mark: u32, to: usize): usize {
  const sign = byteAt(at);
  at += usize(sign === MINUS) | usize(sign === PLUS);
  const first = at;
  let whole: u64 = 0;
  let digit: u32;
  for (; (digit = byteAt(at) - ZERO) < 10; at++) whole = 10 * whole + digit;
  let digits = <i32>(at - first);
  let decimals = 0;
  if (digit + ZERO === DOT || digit + ZERO === mark) {
    const fraction = ++at;
    for (; (digit = byteAt(at) - ZERO) < 10; at++) whole = 10 * whole + digit;
    decimals = <i32>(at - fraction);
    digits += decimals;
  }
  if (digits === 0 || digits > MOST_DIGITS || whole >> 53 !== 0) return -1;
  if (((digit + ZERO) | SPACE) === LOWER_E) {
    const direction = byteAt(++at);
    if (direction === MINUS || direction === PLUS) at++;
    const start = at;
    let exponent = 0;
    for (; (digit = byteAt(at) - ZERO) < 10; at++) exponent = 10 * exponent + digit;
    decimals += direction === MINUS ? exponent : -exponent;
    if (at === start || at > start + 3 || abs(decimals) > MOST_POWER) return -1;
  }
  const exact = <f64>(<i64>whole);
  const size = decimals >= 0 ? exact / load<f64>(POWERS + 8 * decimals) : exact * load<f64>(POWERS - 8 * decimals);
  store<u64>(to, reinterpret<u64>(size) | (u64(sign === MINUS) << 63));
  return at;
}

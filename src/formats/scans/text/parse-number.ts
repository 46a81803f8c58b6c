const ZERO = 48;
const PLUS = 43;
const MINUS = 45;
const DOT = 46;
const LOWER_E = 101;
const LOWER_CASE_BIT = 32;

/** The powers of ten that a double holds exactly. */
const POWERS = Float64Array.from({ length: 23 }, (_, power) => Number(`1e${power}`));
/** One more digit keeps a smaller whole number below 2^53. */
const ROOM_FOR_A_DIGIT = 9e14;
const MOST_TAIL_DIGITS = 7;

/**
 * Parses the decimal number at `start` into `values[slot]`, correctly rounded. Returns where it ends, or -1 if
 * there is none. `mark` is accepted as the decimal mark beside the dot. `bytes` must not end in a digit.
 */
export function parseNumber(bytes: Buffer, start: number, mark: number, values: Float64Array, slot: number): number {
  let at = start;
  let byte = bytes[at];
  const isNegative = byte === MINUS;
  if (isNegative || byte === PLUS) byte = bytes[++at];
  const first = at;
  let head = 0;
  let tail = 0;
  let tailDigits = 0;
  let markAt = -1;
  for (; ; byte = bytes[++at]) {
    const digit = byte - ZERO;
    if (digit >= 0 && digit <= 9) {
      if (head < ROOM_FOR_A_DIGIT) head = 10 * head + digit;
      else if (tailDigits++ < MOST_TAIL_DIGITS) tail = 10 * tail + digit;
    } else if (markAt < 0 && (byte === DOT || byte === mark)) markAt = at;
    else break;
  }
  if (at - first === (markAt < 0 ? 0 : 1)) return -1;
  let decimals = markAt < 0 ? 0 : at - markAt - 1;
  if ((byte | LOWER_CASE_BIT) === LOWER_E) {
    const sign = bytes[++at];
    if (sign === MINUS || sign === PLUS) at++;
    const exponentStart = at;
    let exponent = 0;
    for (; bytes[at] >= ZERO && bytes[at] <= ZERO + 9; at++)
      exponent = Math.min(9999, 10 * exponent + bytes[at] - ZERO);
    if (at === exponentStart) return -1;
    decimals += sign === MINUS ? exponent : -exponent;
  }
  // One operation on two exact numbers rounds correctly (Clinger, 1990).
  let size = NaN;
  if (decimals >= 0 && decimals < POWERS.length) {
    if (tailDigits === 0) size = head / POWERS[decimals];
    else if (tailDigits <= MOST_TAIL_DIGITS) size = divideLong(head, POWERS[tailDigits], tail, POWERS[decimals]);
  } else if (tailDigits === 0 && decimals < 0 && -decimals < POWERS.length) size = head * POWERS[-decimals];
  if (Number.isNaN(size)) size = Number(bytes.toString('latin1', first, at).replace(',', '.'));
  values[slot] = isNegative ? -size : size;
  return at;
}

/** (head × shift + tail) ÷ divisor, in twice the precision of a double. NaN where that is too near a tie to tell. */
function divideLong(head: number, shift: number, tail: number, divisor: number): number {
  const high = head * shift;
  const low = productError(head, shift) + tail;
  const quotient = high / divisor;
  const remainder = high - quotient * divisor - productError(quotient, divisor);
  const correction = (remainder + low) / divisor;
  const result = quotient + correction * (1 + 1e-12);
  return result === quotient + correction * (1 - 1e-12) ? result : NaN;
}

const SPLITTER = 2 ** 27 + 1;

/** What rounding takes from a × b (Dekker, 1971). */
function productError(a: number, b: number): number {
  const aHigh = SPLITTER * a - (SPLITTER * a - a);
  const bHigh = SPLITTER * b - (SPLITTER * b - b);
  const aLow = a - aHigh;
  const bLow = b - bHigh;
  return aHigh * bHigh - a * b + aHigh * bLow + aLow * bHigh + aLow * bLow;
}

import { checkLimit, LIMITS } from './limits';
import { fail } from './problem';
import type { Scanner } from './scanner';
import type { Literal } from './syntax';

export type NumberList = Extract<Literal, { kind: 'numbers' }>;

/** How a binary file stores one number. */
export interface BinaryNumber {
  readonly integer: boolean;
  readonly bytes: number;
  readonly littleEndian: boolean;
}

const POWERS_OF_TEN = Array.from({ length: 23 }, (_, n) => Number(`1e${n}`));
const [OPEN, CLOSE, PLUS, MINUS, POINT, SLASH, ZERO, NINE, LETTER_E] = [...'()+-./09e'].map((c) => c.charCodeAt(0));

/** Reads the number at the scanner's position, or gives NaN. Up to 15 digits need no string and are rounded right. */
function readNumber(scanner: Scanner): number {
  const { text, position: start } = scanner;
  let i = start;
  let code = text.charCodeAt(i);
  const sign = code === MINUS ? -1 : 1;
  if (code === MINUS || code === PLUS) code = text.charCodeAt(++i);
  let mantissa = 0;
  let digits = 0;
  let point = -1;
  for (; (code >= ZERO && code <= NINE) || (code === POINT && point < 0); code = text.charCodeAt(++i)) {
    if (code === POINT) point = digits;
    else {
      mantissa = mantissa * 10 + (code - ZERO);
      digits++;
    }
  }
  let exponent = point < 0 ? 0 : point - digits;
  if ((code | 32) === LETTER_E) {
    const from = i + 1;
    do code = text.charCodeAt(++i);
    while ((code >= ZERO && code <= NINE) || code === MINUS || code === PLUS);
    exponent += i > from ? Number(text.slice(from, i)) : Number.NaN;
  }
  if (digits === 0 || !(code <= 32 || code === OPEN || code === CLOSE || code === SLASH)) return Number.NaN;
  scanner.position = i;
  if (mantissa > Number.MAX_SAFE_INTEGER || !(Math.abs(exponent) <= 22)) return Number(text.slice(start, i));
  return sign * (exponent < 0 ? mantissa / POWERS_OF_TEN[-exponent] : mantissa * POWERS_OF_TEN[exponent]);
}

/**
 * Reads the list at the scanner's position straight into an array. If it holds anything but rows of `width` numbers,
 * gives undefined and leaves the scanner where it was, for the general parser.
 */
export function readAsciiNumbers(scanner: Scanner, width: number, expected = 16): NumberList | undefined {
  const { text, position: start } = scanner;
  // The stated count is believed only as far as the file could hold it.
  let values = new Float64Array(Math.min(expected * (width || 5), (text.length - start) >> 1) + 1);
  let size = 0;
  let rows = 0;
  let rowStart = -1;
  scanner.position++;
  while (scanner.position < text.length) {
    const code = text.charCodeAt(scanner.position);
    if (code <= 32) scanner.position++;
    else if (code === OPEN) {
      if (rowStart >= 0 || width === 1) break;
      rowStart = size;
      scanner.position++;
    } else if (code === CLOSE) {
      scanner.position++;
      if (rowStart < 0) {
        if (width > 1 && size !== rows * width) break;
        const count = width === 1 ? size : rows;
        return { kind: 'numbers', values: values.subarray(0, size), count, width, source: scanner.source(start) };
      }
      if (size - rowStart !== (width || values[rowStart - 1])) break;
      rowStart = -1;
      rows++;
    } else if (code === SLASH && scanner.commentAt(scanner.position)) scanner.peek();
    else {
      const value = readNumber(scanner);
      if (!Number.isFinite(value)) break;
      if (size === values.length) {
        checkLimit(size, LIMITS.listNumbers, 'numbers in this list', scanner.source(start));
        const larger = new Float64Array(2 * size);
        larger.set(values);
        values = larger;
      }
      values[size++] = value;
    }
  }
  scanner.position = start;
  return undefined;
}

export function readBinaryNumbers(scanner: Scanner, width: number, count: number, format: BinaryNumber): NumberList {
  const { text, position: start } = scanner;
  const { integer, bytes, littleEndian } = format;
  const length = count * width * bytes;
  if (text[start + 1 + length] !== ')') {
    const remedy = 'The file is cut short, or was changed as text. Copy it again, or write it with writeFormat ascii.';
    fail(`This binary list does not end after its ${count} values.`, scanner.source(start, start + 1), remedy);
  }
  checkLimit(count * width, LIMITS.listNumbers, 'numbers in this list', scanner.source(start));
  const raw = new Uint8Array(length);
  for (let i = 0; i < length; i++) raw[i] = text.charCodeAt(start + 1 + i);
  const view = new DataView(raw.buffer);
  const values = new Float64Array(count * width);
  for (let i = 0, at = 0; at < length; i++, at += bytes) {
    if (integer) values[i] = bytes === 4 ? view.getInt32(at, littleEndian) : Number(view.getBigInt64(at, littleEndian));
    else values[i] = bytes === 4 ? view.getFloat32(at, littleEndian) : view.getFloat64(at, littleEndian);
  }
  scanner.position = start + length + 2;
  return { kind: 'numbers', values, count, width, source: scanner.source(start) };
}

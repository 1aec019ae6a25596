const [NEWLINE, SPACE, OPEN, CLOSE, PLUS, MINUS, POINT, ZERO, LETTER_E] = [...'\n ()+-.0e'].map((c) => c.charCodeAt(0));
const MAX_EXPONENT = 290;
/** 10^n is at n + MAX_EXPONENT. */
const POWERS_OF_TEN = Float64Array.from({ length: 2 * MAX_EXPONENT + 1 }, (_, i) => Number(`1e${i - MAX_EXPONENT}`));
/** Doubles hold every whole number of this many digits. */
const FAST_DIGITS = 15;
/** Room for one number, and for the digits that are copied past its end. */
const LONGEST_NUMBER = 48;
const PIECE = 2 ** 16;

/** The characters of 0000 to 9999, the first in the highest byte. */
const FOUR_DIGITS = new Int32Array(10_000);
for (let n = 0; n < 10_000; n++) {
  FOUR_DIGITS[n] = 0x30303030 | ((n / 1000) << 24) | (((n / 100) % 10) << 16) | (((n / 10) % 10) << 8) | (n % 10);
}

/** Sixteen digits, and room to read past them. */
const digits = new DataView(new ArrayBuffer(24));
const bits = new DataView(new ArrayBuffer(8));

function setEightDigits(at: number, value: number): void {
  const high = (value / 10_000) | 0;
  digits.setInt32(at, FOUR_DIGITS[high]);
  digits.setInt32(at + 4, FOUR_DIGITS[value - 10_000 * high]);
}

function copyDigits(out: DataView, at: number, from: number, to: number): number {
  for (let i = from; i < to; i += 4) out.setInt32(at + i - from, digits.getInt32(i, true), true);
  return at + to - from;
}

/** Each `put` writes at `at`, and returns where it ended. */
function putLabel(out: DataView, at: number, value: number): number {
  const high = (value / 1e8) | 0;
  if (high > 0) setEightDigits(0, high);
  setEightDigits(8, value - high * 1e8);
  let first = high > 0 ? 0 : 8;
  while (first < 15 && digits.getUint8(first) === ZERO) first++;
  return copyDigits(out, at, first, 16);
}

function putPlainly(out: DataView, at: number, value: number, precision: number): number {
  // OpenFOAM refuses subnormal numbers.
  const text =
    Math.abs(value) < 1e-300 ? '0' : String(precision > FAST_DIGITS ? value : Number(value.toPrecision(precision)));
  for (let i = 0; i < text.length; i++) out.setUint8(at + i, text.charCodeAt(i));
  return at + text.length;
}

/** As C's `%g`, but that a near tie may round the other way, and that beyond 15 digits nothing is rounded. */
function putNumber(out: DataView, start: number, value: number, precision: number): number {
  const size = Math.abs(value);
  if (precision > FAST_DIGITS || !(size > 1e-270 && size < 1e270)) return putPlainly(out, start, value, precision);
  bits.setFloat64(0, size);
  // 78913 / 2^18 is log10(2).
  let exponent = (((bits.getUint16(0) >> 4) - 1023) * 78913) >> 18;
  if (size >= POWERS_OF_TEN[MAX_EXPONENT + exponent + 1]) exponent++;
  let whole = Math.floor(size * POWERS_OF_TEN[MAX_EXPONENT + precision - 1 - exponent] + 0.5);
  if (whole >= POWERS_OF_TEN[MAX_EXPONENT + precision]) {
    whole = POWERS_OF_TEN[MAX_EXPONENT + precision - 1];
    exponent++;
  }
  const high = (whole / 1e8) | 0;
  setEightDigits(0, high);
  setEightDigits(8, (whole - high * 1e8) | 0);
  const first = 16 - precision;
  let end = 16;
  while (digits.getUint8(end - 1) === ZERO) end--;

  const isScientific = exponent < -4 || exponent >= precision;
  const point = first + (isScientific ? 1 : Math.max(0, exponent + 1));
  let at = start;
  if (value < 0) out.setUint8(at++, MINUS);
  if (point === first) out.setUint8(at++, ZERO);
  at = copyDigits(out, at, first, point);
  if (end > point) {
    out.setUint8(at++, POINT);
    if (point === first) for (let i = -1; i > exponent; i--) out.setUint8(at++, ZERO);
    at = copyDigits(out, at, point, end);
  }
  if (!isScientific) return at;
  out.setUint8(at++, LETTER_E);
  out.setUint8(at++, exponent < 0 ? MINUS : PLUS);
  const length = Math.abs(exponent) < 100 ? 2 : 3;
  out.setInt32(at, FOUR_DIGITS[Math.abs(exponent)] << (32 - 8 * length));
  return at + length;
}

const wholeDigits = (precision: number): number => Math.max(1, Math.round(precision));

/** Writes millions of numbers as text without making a string for each, or ever holding the whole text. */
export class TextBuffer {
  private readonly out = new DataView(new ArrayBuffer(PIECE + 32 * LONGEST_NUMBER));
  private length = 0;
  private readonly sink: (bytes: Uint8Array) => void;

  /** The bytes that `sink` gets are valid only until it returns. */
  constructor(sink: (bytes: Uint8Array) => void) {
    this.sink = sink;
  }

  text(text: string): void {
    this.flush();
    this.sink(new TextEncoder().encode(text));
  }

  /** One value to a line, in brackets if it has several components. */
  rows(values: Float64Array, width: number, precision: number): void {
    const { out } = this;
    const count = wholeDigits(precision);
    for (let i = 0; i < values.length; ) {
      let at = this.length;
      if (width > 1) out.setUint8(at++, OPEN);
      for (const end = i + width; i < end; i++) {
        if (values[i] === 0) out.setUint8(at++, ZERO);
        else at = putNumber(out, at, values[i], count);
        if (width > 1) out.setUint8(at++, i + 1 < end ? SPACE : CLOSE);
      }
      this.endWith(at, NEWLINE);
    }
  }

  /** One index to a line. */
  labels(labels: Int32Array): void {
    for (let i = 0; i < labels.length; i++) this.endWith(putLabel(this.out, this.length, labels[i]), NEWLINE);
  }

  /** One row to a line, led by its size: `4(0 1 2 3)`. */
  raggedRows(starts: Int32Array, labels: Int32Array): void {
    for (let row = 0; row + 1 < starts.length; row++) {
      const end = starts[row + 1];
      this.endWith(putLabel(this.out, this.length, end - starts[row]), OPEN);
      for (let i = starts[row]; i < end; i++)
        this.endWith(putLabel(this.out, this.length, labels[i]), i + 1 < end ? SPACE : CLOSE);
      this.endWith(this.length, NEWLINE);
    }
  }

  flush(): void {
    if (this.length > 0) this.sink(new Uint8Array(this.out.buffer, 0, this.length));
    this.length = 0;
  }

  private endWith(at: number, character: number): void {
    this.out.setUint8(at, character);
    this.length = at + 1;
    if (at >= PIECE) this.flush();
  }
}

/** A file's text, or something that writes it when it is wanted. */
export type Content = string | ((buffer: TextBuffer) => void);

export function textOfContent(content: Content): string {
  if (typeof content === 'string') return content;
  const decoder = new TextDecoder();
  const pieces: string[] = [];
  const buffer = new TextBuffer((bytes) => pieces.push(decoder.decode(bytes)));
  content(buffer);
  buffer.flush();
  return pieces.join('');
}

const oneNumber = new DataView(new ArrayBuffer(LONGEST_NUMBER));

/** A number as OpenFOAM prints it, in logs and in the names of time folders. */
export function formatNumber(value: number, precision = 6): string {
  const length = putNumber(oneNumber, 0, value, wholeDigits(precision));
  let text = '';
  for (let i = 0; i < length; i++) text += String.fromCharCode(oneNumber.getUint8(i));
  return text;
}

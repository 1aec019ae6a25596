const [NEWLINE, SPACE, OPEN, CLOSE, MINUS, POINT, ZERO] = [...'\n ()-.0'].map((c) => c.charCodeAt(0));
const MAX_EXPONENT = 290;
/** 10^n is at n + MAX_EXPONENT. */
const POWERS_OF_TEN = Float64Array.from({ length: 2 * MAX_EXPONENT + 1 }, (_, i) => Number(`1e${i - MAX_EXPONENT}`));
/** Doubles hold every whole number of this many digits. */
const FAST_DIGITS = 15;
const LONGEST_NUMBER = 32;

/** Builds ASCII text from millions of numbers without making a string for each. */
export class TextBuffer {
  private bytes: Uint8Array;
  private length = 0;
  private readonly precision: number;
  private readonly digits = new Uint8Array(16);

  constructor(precision = 6, capacity = 64) {
    this.precision = Math.max(1, Math.round(precision));
    this.bytes = new Uint8Array(capacity);
  }

  text(ascii: string): void {
    this.reserve(ascii.length);
    for (let i = 0; i < ascii.length; i++) this.bytes[this.length++] = ascii.charCodeAt(i);
  }

  /** One value to a line, in brackets if it has several components. */
  rows(values: ArrayLike<number>, width: number): void {
    for (let i = 0; i < values.length; ) {
      this.reserve(width * LONGEST_NUMBER);
      if (width > 1) this.bytes[this.length++] = OPEN;
      for (const end = i + width; i < end; i++) {
        this.number(values[i]);
        this.bytes[this.length++] = SPACE;
      }
      this.length--;
      if (width > 1) this.bytes[this.length++] = CLOSE;
      this.bytes[this.length++] = NEWLINE;
    }
  }

  /** One index to a line. */
  labels(labels: Int32Array): void {
    for (let i = 0; i < labels.length; i++) {
      this.reserve(LONGEST_NUMBER);
      this.label(labels[i], NEWLINE);
    }
  }

  /** One row to a line, led by its size: `4(0 1 2 3)`. */
  raggedRows(starts: Int32Array, labels: Int32Array): void {
    for (let row = 0; row + 1 < starts.length; row++) {
      const end = starts[row + 1];
      this.reserve((end - starts[row] + 1) * LONGEST_NUMBER);
      this.label(end - starts[row], OPEN);
      for (let i = starts[row]; i < end; i++) this.label(labels[i], i + 1 < end ? SPACE : CLOSE);
      this.bytes[this.length++] = NEWLINE;
    }
  }

  toString(): string {
    return new TextDecoder().decode(this.bytes.subarray(0, this.length));
  }

  private reserve(extra: number): void {
    if (this.length + extra <= this.bytes.length) return;
    const larger = new Uint8Array(2 * (this.length + extra));
    larger.set(this.bytes);
    this.bytes = larger;
  }

  private label(value: number, following: number): void {
    const { bytes } = this;
    let end = this.length + 1;
    for (let bound = 10; bound <= value; bound *= 10) end++;
    for (let i = end - 1, rest = value; i >= this.length; i--) {
      const tens = (rest / 10) | 0;
      bytes[i] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    bytes[end] = following;
    this.length = end + 1;
  }

  /** As C's `%g`, but that a near tie may round the other way, and that beyond 15 digits nothing is rounded. */
  private number(value: number): void {
    const { bytes, digits, precision } = this;
    const size = Math.abs(value);
    if (size === 0) {
      bytes[this.length++] = ZERO;
      return;
    }
    if (precision > FAST_DIGITS || !(size > 1e-270 && size < 1e270)) {
      // OpenFOAM refuses subnormal numbers.
      this.text(size < 1e-300 ? '0' : String(precision > FAST_DIGITS ? value : Number(value.toPrecision(precision))));
      return;
    }
    let exponent = Math.floor(Math.log10(size));
    if (size < POWERS_OF_TEN[MAX_EXPONENT + exponent]) exponent--;
    let whole = Math.round(size * POWERS_OF_TEN[MAX_EXPONENT + precision - 1 - exponent]);
    if (whole >= POWERS_OF_TEN[MAX_EXPONENT + precision]) {
      whole = Math.round(whole / 10);
      exponent++;
    }
    // Two halves, so that the digits come from 32-bit arithmetic.
    const high = Math.floor(whole / 1e8) | 0;
    let rest = (whole - high * 1e8) | 0;
    for (let i = precision - 1; i >= 0; i--) {
      if (i === precision - 9) rest = high;
      const tens = (rest / 10) | 0;
      digits[i] = ZERO + rest - 10 * tens;
      rest = tens;
    }
    let count = precision;
    while (digits[count - 1] === ZERO) count--;

    const isScientific = exponent < -4 || exponent >= precision;
    const leading = isScientific ? 1 : Math.max(0, exponent + 1);
    let at = this.length;
    if (value < 0) bytes[at++] = MINUS;
    if (leading === 0) bytes[at++] = ZERO;
    for (let i = 0; i < leading; i++) bytes[at++] = digits[i];
    if (count > leading) bytes[at++] = POINT;
    if (leading === 0) for (let i = -1; i > exponent; i--) bytes[at++] = ZERO;
    for (let i = leading; i < count; i++) bytes[at++] = digits[i];
    this.length = at;
    if (!isScientific) return;
    this.text(exponent < 0 ? 'e-' : 'e+');
    if (Math.abs(exponent) < 10) bytes[this.length++] = ZERO;
    this.label(Math.abs(exponent), SPACE);
    this.length--;
  }
}

/** A number as OpenFOAM prints it, in logs and in the names of time folders. */
export function formatNumber(value: number, precision = 6): string {
  const buffer = new TextBuffer(precision);
  buffer.rows([value], 1);
  return buffer.toString().trimEnd();
}

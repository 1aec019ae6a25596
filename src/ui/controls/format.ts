/** A number for reading: at most `digits` significant figures, with an exponent where it is very large or small. */
export function formatNumber(value: number, digits = 4): string {
  if (!Number.isFinite(value)) return String(value);
  const rounded = Number(value.toPrecision(digits));
  const size = Math.abs(rounded);
  if (size === 0 || (size >= 1e-3 && size < 1e6)) return String(rounded);
  return rounded.toExponential().replace('e+', 'e');
}

const SUPERSCRIPTS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

/** `m^2/s` as `m²/s`. */
export function formatUnit(unit: string): string {
  const raise = (character: string): string => (character === '-' ? '⁻' : SUPERSCRIPTS[Number(character)]);
  return unit.replace(/\^(-?\d+)(?![\d.])/g, (_, power: string) => [...power].map(raise).join(''));
}

export interface NumberRules {
  readonly min?: number;
  readonly max?: number;
  readonly positive?: boolean;
  readonly integer?: boolean;
  /** Returns what is wrong with a value, if anything. */
  readonly validate?: (value: number) => string | undefined;
}

/** What is wrong with typed text as a number, if anything. */
export function checkNumber(text: string, { min, max, positive, integer, validate }: NumberRules): string | undefined {
  if (/^[-+]?\d*,\d+(e[-+]?\d+)?$/i.test(text)) return `Use a decimal point: ${text.replace(',', '.')}`;
  const value = Number(text);
  if (text === '' || !Number.isFinite(value)) return `Enter a number, such as ${integer ? '20' : '0.5 or 1e-3'}.`;
  if (integer && !Number.isInteger(value)) return 'Enter a whole number.';
  if (positive && value <= 0) return 'Must be greater than 0.';
  if (min !== undefined && value < min) return `Must be at least ${formatNumber(min)}.`;
  if (max !== undefined && value > max) return `Must be at most ${formatNumber(max)}.`;
  return validate?.(value);
}

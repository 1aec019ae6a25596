import type { ViewSettings } from './viewSettings';

export type Interval = readonly [number, number];

/** How values map to the colours, from 0 to 1. */
export interface Scale {
  readonly min: number;
  readonly max: number;
  readonly log: boolean;
}

const TRIMMED_SHARE = 0.02;
const MOST_DECADES = 6;
/** Variation below this share of the values themselves is round-off. */
const UNIFORM = 1e-9;

const tidy = (value: number): number => Number(value.toPrecision(14)) + 0;

/** The least of 1, 2, 5, 10 and so on that is at least `step`. */
export function roundStep(step: number): number {
  const decade = 10 ** Math.floor(Math.log10(step));
  return tidy(decade * ([1, 2, 5].find((factor) => factor * decade >= step * (1 - 1e-9)) ?? 10));
}

/** The least and greatest of the finite values, if there are any. A log scale counts only the positive ones. */
export function extentOf(
  values: ArrayLike<number>,
  { range, log }: Pick<ViewSettings, 'range' | 'log'>,
): Interval | [] {
  const counts = (value: number): boolean => Number.isFinite(value) && (!log || value > 0);
  let min = Infinity;
  let max = -Infinity;
  if (range === 'trimmed') {
    const count = Math.min(values.length, 4093);
    const some = Float64Array.from({ length: count }, (_, i) => values[(i * 2654435761) % values.length]);
    const sorted = some.filter(counts).sort();
    const cut = Math.floor(sorted.length * TRIMMED_SHARE);
    if (sorted[cut] < sorted[sorted.length - 1 - cut]) return [sorted[cut], sorted[sorted.length - 1 - cut]];
  }
  for (let i = 0; i < values.length; i++) {
    const value = values[i];
    if (!counts(value)) continue;
    if (value < min) min = value;
    if (value > max) max = value;
  }
  return min <= max ? [min, max] : [];
}

/** Round limits that hold an extent, so that the legend reads well and keeps still while the flow changes a little. */
export function scaleFor([low, high]: Interval, log: boolean, symmetric: boolean): Scale {
  if (log) {
    const top = Math.ceil(Math.log10(high) - 1e-9);
    const bottom = Math.min(top - 1, Math.max(top - MOST_DECADES, Math.floor(Math.log10(low) + 1e-9)));
    return { min: Number(`1e${bottom}`), max: Number(`1e${top}`), log };
  }
  const size = Math.max(Math.abs(low), Math.abs(high));
  let [min, max] = symmetric ? [-size, size] : [low, high];
  if (size < 1e-30) [min, max] = [symmetric ? -1 : 0, 1];
  else if (max - min <= UNIFORM * size) [min, max] = [min - 0.1 * size, max + 0.1 * size];
  const step = roundStep((max - min) / 20);
  return { min: tidy(Math.floor(min / step + 0.01) * step), max: tidy(Math.ceil(max / step - 0.01) * step), log };
}

/** Where a value lies on a scale. It is not clamped, but is always finite. */
export function positionOn({ min, max, log }: Scale, value: number): number {
  const position = log ? Math.log(value / min) / Math.log(max / min) : (value - min) / (max - min);
  return position > -100 ? Math.min(position, 100) : -100;
}

/** Round values to label, at most `most` of them. */
export function ticksOf({ min, max, log }: Scale, most: number): number[] {
  const multiples = (low: number, high: number, step: number): number[] => {
    const first = Math.ceil(low / step - 1e-9);
    return Array.from({ length: Math.floor(high / step + 1e-9) - first + 1 }, (_, i) => tidy((first + i) * step));
  };
  if (!log || max / min < 10) return multiples(min, max, roundStep((max - min) / (most - 1)));
  const [low, high] = [Math.log10(min), Math.log10(max)];
  return multiples(low, high, Math.ceil((high - low) / (most - 1) - 1e-9)).map((power) => Number(`1e${power}`));
}

import type { Curve } from './plot';

const MOST_ROWS = 4000;
/** This many of the newest rows are never thinned, so that a frequency can be read from them. */
const RECENT_ROWS = 2000;

/** Named numbers through time, in bounded memory. */
export class TimeSeries {
  private rows: { readonly time: number; readonly values: Readonly<Record<string, number>> }[] = [];

  /** Replaces any rows from `time` on, as when a run goes on from an earlier state. */
  add(time: number, values: Readonly<Record<string, number>>): void {
    while (this.rows.length > 0 && this.rows[this.rows.length - 1].time >= time) this.rows.pop();
    this.rows.push({ time, values });
    if (this.rows.length <= MOST_ROWS) return;
    const older = this.rows.splice(0, this.rows.length - RECENT_ROWS);
    // Gaps that are powers of two nest, so that thinning again and again stays even.
    const gap = 2 ** Math.ceil(Math.log2((1.5 * (older[older.length - 1].time - older[0].time)) / older.length));
    const slot = (i: number): number => Math.floor((older[i].time - older[0].time) / gap);
    this.rows.unshift(...older.filter((_, i) => i === 0 || slot(i) > slot(i - 1)));
  }

  /** The names in the newest row. */
  get names(): string[] {
    return Object.keys(this.rows.at(-1)?.values ?? {});
  }

  curve(name: string, until = Infinity): Curve {
    const rows = this.rows.filter(({ time, values }) => time <= until && Object.hasOwn(values, name));
    return { label: name, x: rows.map(({ time }) => time), y: rows.map(({ values }) => values[name]) };
  }
}

/** The top of the parabola through a sample and its neighbours, if that sample is the highest of them. */
function peakAt({ x, y }: Curve, i: number): { time: number; value: number } | undefined {
  if (!(y[i] > y[i - 1] && y[i] >= y[i + 1])) return undefined;
  const before = (y[i] - y[i - 1]) / (x[i] - x[i - 1]);
  const after = (y[i + 1] - y[i]) / (x[i + 1] - x[i]);
  const bend = (before - after) / (x[i + 1] - x[i - 1]);
  const time = (x[i - 1] + x[i] + before / bend) / 2;
  return { time, value: y[i] + bend * (time - x[i]) ** 2 };
}

export const greatestSince = (curve: Curve, since: number): number =>
  Math.max(...curve.x.flatMap((time, i) => (time < since ? [] : (peakAt(curve, i)?.value ?? curve.y[i]))));

/** The last few whole periods of a curve that swings steadily: their frequency, and when they began. */
export function oscillationOf(curve: Curve): { readonly frequency: number; readonly since: number } | undefined {
  const { x, y } = curve;
  const peaks: { time: number; value: number }[] = [];
  let trough = Infinity;
  for (let i = y.length - 2; i > 0 && peaks.length < 4; i--) {
    if (peaks.length > 0) trough = Math.min(trough, y[i]);
    const peak = peakAt(curve, i);
    if (peak) peaks.unshift(peak);
  }
  if (peaks.length < 4) return undefined;
  const period = (peaks[3].time - peaks[0].time) / 3;
  const swing = peaks[3].value - trough;
  const isRegular = peaks.every(({ time }, i) => Math.abs(time - peaks[0].time - i * period) < 0.05 * period);
  const isAlive = swing > 1e-4 * Math.abs(trough) && x[x.length - 1] - peaks[3].time < 1.5 * period;
  const isResolved = period > 5 * (x[x.length - 1] - x[x.length - 2]);
  return isRegular && isAlive && isResolved ? { frequency: 1 / period, since: peaks[3].time - period } : undefined;
}

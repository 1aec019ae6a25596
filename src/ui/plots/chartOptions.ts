import uPlot from 'uplot';
import type { Curve, Plot } from '../../post/plot';
import { ticksOf } from '../../post/scale';
import { formatNumber } from '../controls/format';
import { titleOf } from '../viewport/Legend';
import { themeToken } from '../viewport/themeToken';

const SERIES_COLOURS = 6;
/** A sampled curve shows its points while there are at most this many. */
const MOST_DOTS = 70;

/** The design token of a curve's colour. */
export function tokenOf(curves: readonly Curve[], index: number): string {
  const isKnown = ({ style }: Curve): boolean => style === 'exact' || style === 'published';
  if (isKnown(curves[index])) return '--text';
  return `--series-${(curves.slice(0, index).filter((curve) => !isKnown(curve)).length % SERIES_COLOURS) + 1}`;
}

/** The curves on one shared x. A value that cannot be drawn is a gap. */
export function chartData({ curves, log }: Plot): uPlot.AlignedData {
  const tables = curves.map(
    ({ x, y }): uPlot.AlignedData => [
      [...x],
      y.map((value) => (Number.isFinite(value) && (!log || value > 0) ? value : null)),
    ],
  );
  return tables.length > 0 ? uPlot.join(tables) : [[]];
}

function seriesOf(curves: readonly Curve[], index: number): uPlot.Series {
  const { style } = curves[index];
  const stroke = themeToken(tokenOf(curves, index));
  if (style === 'published')
    return { stroke, paths: () => null, points: { show: true, size: 6.5, width: 1.2, fill: 'transparent' } };
  const hasDots = (chart: uPlot, series: number): boolean => {
    const count = (chart.data[series] as unknown[]).filter((value) => typeof value === 'number').length;
    return count === 1 || (style === 'sampled' && count <= MOST_DOTS);
  };
  const dash = style === 'exact' ? [5 * devicePixelRatio, 3 * devicePixelRatio] : undefined;
  return {
    stroke,
    dash,
    width: style === 'exact' ? 1.1 : 1.5,
    pxAlign: 0,
    points: { show: hasDots, size: 3.5, width: 0, fill: stroke },
  };
}

/** uPlot's own padding fails where all the values are equal, or tiny. */
function padded(share: number): uPlot.Range.Function {
  return (_, min, max) => {
    if (min === null || max === null) return [0, 1];
    const size = Math.max(Math.abs(min), Math.abs(max));
    const margin = max - min > 1e-9 * size ? share * (max - min) : 0.1 * size || 1;
    return [min - margin, max + margin];
  };
}

function decades(_: uPlot, min: number | null, max: number | null): uPlot.Range.MinMax {
  const top = Math.ceil(Math.log10(max || 1) - 1e-3);
  return [10 ** Math.max(top - 20, Math.min(top - 1, Math.floor(Math.log10(min || 0.1)))), 10 ** top];
}

export function chartOptions(
  { curves, log = false, x }: Plot,
  width: number,
  height: number,
  onCursor: (x?: number) => void,
): uPlot.Options {
  const size = 0.6875 * Number.parseFloat(getComputedStyle(document.documentElement).fontSize);
  const font = `${size}px ${themeToken('--font')}`;
  const axis = (isLog: boolean, count: (chart: uPlot) => number): uPlot.Axis => ({
    font,
    stroke: themeToken('--text-muted'),
    grid: { stroke: themeToken('--border'), width: 1 },
    ticks: { show: false },
    gap: 4,
    splits: (chart, _, min, max) => ticksOf({ min, max, log: isLog }, Math.max(3, Math.round(count(chart)))),
    filter: (_, splits) => splits,
    values: (_, splits) =>
      splits.map((value) => (isLog && value !== 1 ? value.toExponential(0).replace('+', '') : formatNumber(value, 10))),
  });
  const widest = (labels: string[] | null): number => Math.max(4, ...(labels ?? []).map((label) => label.length));
  return {
    width,
    height,
    padding: [size / 2 + 1, 1.8 * size, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false } },
    scales: { x: { time: false, range: padded(0) }, y: log ? { distr: 3, range: decades } : { range: padded(0.06) } },
    axes: [
      {
        ...axis(false, (chart) => chart.width / (6 * size)),
        size: size + 5,
        label: titleOf(x),
        labelFont: font,
        labelSize: size + 3,
      },
      { ...axis(log, (chart) => chart.height / (2.1 * size)), size: (_, labels) => 0.62 * size * widest(labels) + 8 },
    ],
    series: [{}, ...curves.map((_, index) => seriesOf(curves, index))],
    hooks: { setCursor: [(chart) => onCursor(chart.data[0][chart.cursor.idx ?? -1])] },
  };
}

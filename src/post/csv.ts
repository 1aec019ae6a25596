import type { AxisName, Plot } from './plot';

/** Text that a spreadsheet would take for a formula gets a leading apostrophe. */
function cellOf(value: string | number | undefined): string {
  if (typeof value !== 'string') return Number.isFinite(value) ? String(Number(value?.toPrecision(12))) : '';
  const text = /^\s*[=+\-@]|^[\t\r]/.test(value) ? `'${value}` : value;
  return /[",\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const formatCsv = (rows: readonly (readonly (string | number | undefined)[])[]): string =>
  rows.map((row) => `${row.map(cellOf).join(',')}\r\n`).join('');

const heading = ({ label, unit }: AxisName): string => (unit ? `${label} (${unit})` : label);

/** One column for x and one for each curve. A curve's cell is empty where it has no point. */
export function plotCsv({ x, y, curves }: Plot): string {
  const columns = curves.map((curve) => new Map(curve.x.map((at, i) => [at, curve.y[i]])));
  const places = [...new Set(curves.flatMap((curve) => curve.x))].sort((a, b) => a - b);
  return formatCsv([
    [heading(x), ...curves.map(({ label }) => heading({ label, unit: y.unit }))],
    ...places.map((at) => [at, ...columns.map((column) => column.get(at))]),
  ]);
}

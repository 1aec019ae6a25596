// What the benchmark found, as a table, a verdict and text to copy.
import type { Counters } from '../../backend/gpu/counters';
import { formatNumber } from '../controls/format';

export const WARM_UP_STEPS = 5;
export const TIMED_STEPS = 10;
/** The backends agree if they differ by less than this share of a field's variation. */
const AGREEMENT = 1e-3;

export interface Machine {
  readonly browser: string;
  readonly adapter: string;
  readonly emulated: boolean;
}

/** Times and counts are for one step. */
export interface Measurement {
  readonly side: number;
  readonly cpuSeconds: number;
  readonly gpu?: { readonly seconds: number; readonly difference: number; readonly counts: Counters };
  /** Why WebGPU could not run it. */
  readonly failure?: string;
}

export const METHOD = `A lid-driven cavity at Re 1000. Each time is the mean of ${TIMED_STEPS} steps, after ${WARM_UP_STEPS} to warm up.`;
export const COLUMNS = ['Cells', 'CPU, ms/step', 'WebGPU, ms/step', 'Speed-up', 'Difference'];

export const cellsOf = (side: number): string => (side * side).toLocaleString('en');

export function rowOf({ side, cpuSeconds, gpu }: Measurement): string[] {
  const milliseconds = (seconds: number): string => formatNumber(1000 * seconds, 3);
  const onGpu = gpu
    ? [milliseconds(gpu.seconds), `${formatNumber(cpuSeconds / gpu.seconds, 2)}×`, gpu.difference.toExponential(1)]
    : ['–', '–', '–'];
  return [cellsOf(side), milliseconds(cpuSeconds), ...onGpu];
}

export function verdictOf(measurements: readonly Measurement[]): { agree: boolean; text: string } {
  const both = measurements.flatMap(({ gpu, ...rest }) => (gpu ? [{ ...rest, gpu }] : []));
  const failures = measurements.flatMap(({ side, failure }) =>
    failure ? [`WebGPU failed on ${cellsOf(side)} cells: ${failure}`] : [],
  );
  const apart = both.find(({ gpu }) => !(gpu.difference < AGREEMENT));
  const faster = both[both.findLastIndex(({ cpuSeconds, gpu }) => cpuSeconds <= gpu.seconds) + 1];
  const speed = faster ? `WebGPU is the faster from ${cellsOf(faster.side)} cells.` : 'The CPU is the faster here.';
  const finding = apart
    ? `The backends disagree on ${cellsOf(apart.side)} cells. Use the CPU on this computer.`
    : `The backends agree to within ${100 * AGREEMENT}%. ${speed}`;
  return { agree: !apart, text: [both.length > 0 ? finding : 'Only the CPU was timed.', ...failures].join(' ') };
}

/** Markdown, which also reads well as plain text. */
export function reportOf(machine: Machine, measurements: readonly Measurement[]): string {
  const head = [...COLUMNS, 'Dispatches', 'Waits', 'MB moved'];
  const rows = measurements.map((measurement) => {
    const counts = measurement.gpu?.counts;
    const counted = counts && [counts.dispatches, counts.waits, counts.bytes / 1e6].map((n) => formatNumber(n, 3));
    return [...rowOf(measurement), ...(counted ?? ['–', '–', '–'])];
  });
  const line = (cells: readonly string[]): string =>
    `| ${cells.map((cell, k) => cell.padStart(Math.max(head[k].length, 9))).join(' | ')} |`;
  return [
    'Froth benchmark',
    '',
    `- Browser: ${machine.browser}`,
    `- WebGPU adapter: ${machine.adapter}${machine.emulated ? ', emulated in software' : ''}`,
    `- ${METHOD}`,
    '',
    ...[head, head.map(() => '---:'), ...rows].map(line),
    '',
    verdictOf(measurements).text,
    '',
  ].join('\n');
}

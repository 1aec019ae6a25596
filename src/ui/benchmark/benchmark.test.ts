import { expect, it } from 'vitest';
import { noCounts } from '../../backend/gpu/counters';
import { builtIn } from '../../share/testing/cases';
import type { FieldValues } from '../../simulation/types';
import { difference, measure } from './measure';
import { reportOf, verdictOf } from './report';

const row = (side: number, cpuSeconds: number, seconds: number, apart = 1e-6) => ({
  side,
  cpuSeconds,
  gpu: { seconds, difference: apart, counts: { ...noCounts(), dispatches: 321, waits: 1, bytes: 5e6 } },
});

it('names the size from which WebGPU stays ahead', () => {
  expect(verdictOf([row(32, 2, 1), row(64, 2, 3), row(128, 8, 4)]).text).toContain('faster from 16,384 cells');
  expect(verdictOf([row(32, 1, 2)]).text).toContain('The CPU is the faster');
});

it('warns when the backends disagree, or WebGPU fails', () => {
  for (const apart of [0.01, Number.NaN]) expect(verdictOf([row(32, 2, 1, apart)]).agree).toBe(false);
  expect(verdictOf([{ side: 32, cpuSeconds: 1, failure: 'Lost.' }]).text).toContain('failed on 1,024 cells: Lost.');
});

it('measures a difference against the variation of a field, whatever its level', () => {
  const field = (...values: number[]) => ({ type: 'scalar', internal: Float64Array.from(values) }) as FieldValues;
  expect(difference(field(105, 107), field(0, 2))).toBe(0);
  expect(difference(field(-0.5, 2.5), field(0, 2))).toBe(0.5);
});

it('reports the machine, the times and the counts', () => {
  const report = reportOf({ browser: 'A browser', adapter: 'A card', emulated: true }, [row(64, 0.02, 0.005)]);
  expect(report).toContain('A card, emulated in software');
  expect(report.replace(/ +/g, ' ')).toContain('| 4,096 | 20 | 5 | 4× | 1.0e-6 | 321 | 1 | 5 |');
});

it('times the CPU alone where there is no WebGPU', async () => {
  const measurement = await measure(await builtIn('cavity'), 8, undefined);
  expect(measurement).toEqual({ side: 8, cpuSeconds: expect.any(Number) });
  expect(verdictOf([measurement]).text).toBe('Only the CPU was timed.');
});

import { describe, expect, test } from 'vitest';
import { loadNodeGpu } from '../src/cli/nodeGpu';
import stored from './fixtures/variants.json';
import { runVariant, VARIANTS } from './testing/variants';

describe.each([
  ['cpu', 1e-7],
  ['gpu', 3e-4],
] as const)('on the %s, OpenFOAM’s answer for', (backend, tolerance) => {
  test.each(Object.keys(VARIANTS))('%s', async (name) => {
    const actual = await runVariant(VARIANTS[name], {
      backend,
      gpu: backend === 'gpu' ? await loadNodeGpu() : undefined,
    });
    const expected: Record<string, number[]> = stored[name];
    expect(Object.keys(actual)).toEqual(Object.keys(expected));
    for (const [field, sums] of Object.entries(expected))
      for (const [k, sum] of sums.entries())
        expect(Math.abs(actual[field][k] - sum) / sums[0], field).toBeLessThan(tolerance);
  });
});

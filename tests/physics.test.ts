// Physics that does not come from OpenFOAM. `npm run validate` runs these and the slower benchmarks.
import { expect, it } from 'vitest';
import { builtIn } from '../src/share/testing/cases';
import { BENCHMARK_STUDIES } from './validation/benchmarkStudies';
import { EXACT_STUDIES } from './validation/exactStudies';
import { holds, Runner } from './validation/study';

const QUICK = { cavity: BENCHMARK_STUDIES.cavity, ...EXACT_STUDIES };

it.each(Object.entries(QUICK))('%s gives its exact or published figures', async (name, study) => {
  const figures = await study(await builtIn(name), new Runner('cpu'));
  expect(figures).not.toEqual([]);
  expect(figures.filter((figure) => !holds(figure))).toEqual([]);
});

// Runs the built-in cases in OpenFOAM. With FROTH_STORE=1, it also rewrites the results that `npm test` compares with.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, it } from 'vitest';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { FoamCase } from '../../src/foam/foamCase';
import { builtIn } from '../../src/share/testing/cases';
import { EXPRESSIONS_FILE, translateFormulas } from '../../src/share/translate';
import type { Simulation } from '../../src/simulation/types';
import { componentCount } from '../../src/tensor/types';
import { finish, withSimulation } from '../testing/builtInRuns';
import { readFolder, scratchFolder } from '../testing/folders';
import {
  difference,
  LIMITS,
  SHORT_RUNS,
  STOPS,
  type StoredRun,
  shortRun,
  sketch,
  storedFile,
  variation,
} from '../testing/shortRuns';
import { openFoam } from './testing/openfoam';

async function runInOpenFoam(files: CaseFiles): Promise<FoamCase> {
  const folder = scratchFolder(translateFormulas(files, '0'));
  openFoam(folder, 'blockMesh');
  if (existsSync(join(folder, EXPRESSIONS_FILE))) openFoam(folder, 'setExprFields');
  if (files.has('system/setFieldsDict')) openFoam(folder, 'setFields');
  const { name } = new FoamCase(files).application();
  openFoam(folder, name, ...(name === 'potentialFoam' ? ['-writephi'] : []));
  return new FoamCase(await readFolder(folder));
}

async function compareField(simulation: Simulation, results: FoamCase, name: string, time = simulation.timeName) {
  const { internal, type } = await simulation.read(name);
  const components = componentCount(type);
  const theirs = results.field(name, time).field('internalField', type, internal.length / components);
  const scale = variation(theirs, components);
  return { theirs, scale, off: difference(internal, theirs, scale) };
}

const rounded = (_: string, value: unknown) => (typeof value === 'number' ? Number(value.toPrecision(12)) : value);

describe('the first steps, solved to round-off, agree in every cell', () => {
  it.each(Object.keys(SHORT_RUNS))('%s', async (name) => {
    const files = await shortRun(name);
    const results = await runInOpenFoam(SHORT_RUNS[name].inOpenFoam?.(files) ?? files);
    const fresh: StoredRun = [];
    await withSimulation(files, 'cpu', async (simulation) => {
      let [steps, worst] = [0, 0];
      for (const stop of STOPS) {
        if (simulation.status !== 'running') break;
        for (; steps < stop && simulation.status === 'running'; steps++) await simulation.step();
        const fields: StoredRun[number] = {};
        for (const field of SHORT_RUNS[name].fields) {
          const { theirs, scale, off } = await compareField(simulation, results, field);
          expect.soft(off, `${field} after ${steps} steps`).toBeLessThan(LIMITS.cpu);
          fields[field] = { variation: scale, sketch: sketch(theirs) };
          worst = Math.max(worst, off);
        }
        fresh.push(fields);
      }
      console.log(`${name}: off by ${worst.toExponential(1)}`);
    });

    if (process.env.FROTH_STORE) writeFileSync(storedFile(name), `${JSON.stringify(fresh, rounded)}\n`);
    const stored: StoredRun = JSON.parse(readFileSync(storedFile(name), 'utf8'));
    fresh.forEach((fields, stop) => {
      for (const [field, now] of Object.entries(fields))
        expect(difference(stored[stop][field].sketch, now.sketch, now.variation), `stored ${field}`).toBeLessThan(1e-7);
    });
  });
});

describe('the guide’s cases, run to their ends just as they are, agree', () => {
  // The limits allow for the cases' own tolerances, and for the limiters of forwardStep.
  it.each([
    ['cylinder', 1e-4],
    ['pitzDaily', 1e-2],
    ['forwardStep', 6e-2],
    ['decompressionTank', 1e-3],
    ['hartmann', 2e-3],
  ])('%s', async (name, limit) => {
    const files = await builtIn(name);
    const results = await runInOpenFoam(files);
    await withSimulation(files, 'cpu', async (simulation) => {
      await finish(simulation);
      for (const field of SHORT_RUNS[name].fields) {
        const { off } = await compareField(simulation, results, field, results.times().at(-1)?.name);
        console.log(
          `${name} at ${simulation.timeName} and ${results.times().at(-1)?.name}: ${field} off by ${off.toExponential(1)}`,
        );
        expect.soft(off, field).toBeLessThan(limit);
      }
    });
  });
});

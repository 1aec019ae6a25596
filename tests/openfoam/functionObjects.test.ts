import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { setEntry } from '../../src/foam/edit';
import { FunctionObjects } from '../../src/post/functions/functionObjects';
import { patchReport } from '../../src/post/patchReport';
import { readQuantity } from '../../src/post/quantity';
import { createSimulation } from '../../src/simulation/simulation';
import { readFolder, scratchFolder } from '../testing/folders';
import { examplesFolder, openFoam } from './testing/openfoam';

const rowsOf = (text: string) =>
  text
    .split('\n')
    .filter((line) => /^\s*[-\d]/.test(line))
    .map((line) =>
      line
        .split(/[\s(),]+/)
        .filter(Boolean)
        .map(Number),
    );

const functions = (patch: string, [x, y]: readonly number[], height: number) => `functions
{
    points { type probes; libs (sampling); fields (p U); probeLocations ((${x} ${y} 0) (${x} ${y + height} 0)); }
    load { type forces; libs (forces); patches (${patch}); rho rhoInf; rhoInf 1.2; CofR (${x} ${y} 0.1); }
    coefficients { $load; type forceCoeffs; dragDir (1 0 0); liftDir (0 1 0); pitchAxis (0 0 1); magUInf 2; lRef 0.5; Aref 0.1; }
    graph
    {
        type sets; libs (sampling); writeControl writeTime; interpolationScheme cell; setFormat csv; fields (p U);
        sets (line { type uniform; axis y; start (${x} ${y} 0); end (${x} ${y + height} 0); nPoints 7; });
    }
}`;

/** Ten steps, solved to round-off, with these function objects. */
function shortened(tutorial: CaseFiles, deltaT: number, functions: string): CaseFiles {
  const controls = { deltaT, endTime: 10 * deltaT, writeControl: 'timeStep', writeInterval: 10, writePrecision: 10 };
  const lines = Object.entries(controls).map(([key, value]) => `${key} ${value};`);
  const tight = tutorial
    .get('system/fvSolution')
    .replaceAll(/tolerance\s+[^;]+/g, 'tolerance 1e-12')
    .replaceAll(/relTol\s+[^;]+/g, 'relTol 0');
  const control = [tutorial.get('system/controlDict'), ...lines, functions].join('\n');
  return new Map(tutorial).set('system/fvSolution', tight).set('system/controlDict', control);
}

test.each([
  [
    'a curved wall',
    'incompressible/nonNewtonianIcoFoam/offsetCylinder',
    0.0025,
    functions('cylinder', [2.03, -1.21], 2.3),
  ],
  [
    'a wall with wall functions',
    'incompressible/pisoFoam/RAS/cavity',
    0.005,
    functions('".*Wall"', [0.0312, 0.0113], 0.08)
      .replaceAll(' 0)', ' 0.005)')
      .replaceAll(/Dir \((\d \d) 0.005/g, 'Dir ($1 0'),
  ],
])('function objects write OpenFOAM’s files and numbers on %s', async (_, tutorial, deltaT, text) => {
  let files = shortened(await readFolder(join(examplesFolder(), tutorial)), deltaT, text);
  if (tutorial.includes('nonNewtonian')) {
    files = setEntry(files, 'system/controlDict', ['application'], 'icoFoam');
    files = setEntry(files, 'constant/transportProperties', ['transportModel'], 'Newtonian');
    files = setEntry(files, 'constant/transportProperties', ['nu'], '0.05');
  }
  const simulation = await createSimulation(files, { backend: 'cpu' });
  const folder = scratchFolder(files);
  openFoam(folder, 'blockMesh');
  openFoam(folder, simulation.application);

  const objects = new FunctionObjects(simulation);
  expect(objects.problems).toEqual([]);
  const written = new Map<string, string>();
  while (simulation.status === 'running') {
    for (const { path, text } of await objects.afterStep(simulation, await simulation.step())) {
      written.set(path, (written.get(path) ?? '') + text);
    }
  }
  const theirFiles = readdirSync(join(folder, 'postProcessing'), { recursive: true, withFileTypes: true });
  expect(written.size).toBe(theirFiles.filter((entry) => entry.isFile()).length);
  for (const [path, text] of written) {
    expect(existsSync(join(folder, path)), path).toBe(true);
    const [ours, theirs] = [rowsOf(text), rowsOf(readFileSync(join(folder, path), 'utf8'))];
    expect(
      ours.map((row) => row.length),
      path,
    ).toEqual(theirs.map((row) => row.length));
    ours.forEach((row, i) => {
      const largest = Math.max(...theirs[i].slice(1).map(Math.abs));
      expect(
        Math.max(...row.map((value, k) => Math.abs(value - theirs[i][k]))) / largest,
        `${path}: ${row} against ${theirs[i]}`,
      ).toBeLessThan(1e-4);
    });
  }
});

test('y+ is OpenFOAM’s, where a wall function takes it from k', async () => {
  const tutorial = await readFolder(join(examplesFolder(), 'incompressible/pisoFoam/RAS/cavity'));
  const files = shortened(tutorial, 0.005, 'functions { yPlus { type yPlus; libs (fieldFunctionObjects); } }');
  const folder = scratchFolder(files);
  openFoam(folder, 'blockMesh');
  const [, least, most] = [...openFoam(folder, 'pisoFoam').matchAll(/movingWall y\+ : min = (\S+), max = (\S+),/g)].at(
    -1,
  );
  const simulation = await createSimulation(files, { backend: 'cpu' });
  while (simulation.status === 'running') await simulation.step();
  const { rows } = await patchReport(simulation, await readQuantity(simulation, { field: 'p', component: '' }));
  expect([rows[0].yPlus[0] / Number(least), rows[0].yPlus[2] / Number(most)]).toEqual([
    expect.closeTo(1, 5),
    expect.closeTo(1, 5),
  ]);
});

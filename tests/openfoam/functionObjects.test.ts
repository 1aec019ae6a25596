import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { setEntry } from '../../src/foam/edit';
import { FunctionObjects } from '../../src/post/functions/functionObjects';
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
  let files = await readFolder(join(examplesFolder(), tutorial));
  const controls = { deltaT, endTime: 10 * deltaT, writeControl: 'timeStep', writeInterval: 10, writePrecision: 10 };
  for (const [key, value] of Object.entries(controls))
    files = setEntry(files, 'system/controlDict', [key], String(value));
  if (files.get('system/controlDict').includes('nonNewtonianIcoFoam')) {
    files = setEntry(files, 'system/controlDict', ['application'], 'icoFoam');
    files = setEntry(
      setEntry(files, 'constant/transportProperties', ['transportModel'], 'Newtonian'),
      'constant/transportProperties',
      ['nu'],
      '0.05',
    );
  }
  const tight = files
    .get('system/fvSolution')
    .replaceAll(/tolerance\s+[^;]+/g, 'tolerance 1e-12')
    .replaceAll(/relTol\s+[^;]+/g, 'relTol 0');
  files = new Map(files)
    .set('system/fvSolution', tight)
    .set('system/controlDict', `${files.get('system/controlDict')}\n${text}\n`);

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

import { expect, test } from 'vitest';
import { formatProblem } from '../../foam/problem';
import { boxMesh } from '../../mesh/testing/meshes';
import type { Vec3 } from '../../mesh/vec3';
import { Instruments } from '../instruments';
import { flowOf } from '../testing/flows';
import { DEFAULT_VIEW } from '../viewSettings';
import { FunctionObjects } from './functionObjects';

const MESH = boxMesh({ cells: [10, 10, 1], types: { left: 'patch', right: 'patch' } });

/** A shear flow whose pressure rises with time. */
const flowAt = (functions: string, time = 0) =>
  flowOf(
    MESH,
    { U: ([, y]: Vec3) => [2 * y, 0, 0], p: ([x]: Vec3) => x + time, nu: () => 0.5 },
    { 'system/controlDict': `functions\n${functions}` },
    time,
  );

/** The files after four steps of 0.5 s, of which every second is a write time. */
async function run(functions: string) {
  const objects = new FunctionObjects(flowAt(functions));
  const files: Record<string, string> = {};
  for (const step of [1, 2, 3, 4]) {
    const now = { ...flowAt(functions, step / 2), status: step < 4 ? 'running' : 'ended' };
    for (const { path, text, append } of await objects.afterStep(now, {
      step,
      time: step / 2,
      deltaT: 0.5,
      write: step % 2 === 0,
    })) {
      files[path] = (append ? files[path] : '') + text;
    }
  }
  return { files, problems: objects.problems.map((problem) => `${problem.severity} ${formatProblem(problem)}`) };
}

const rowsOf = (text: string) =>
  text
    .split('\n')
    .filter((line) => /^[-\d]/.test(line))
    .map((line) =>
      line
        .split(/[\s(),]+/)
        .filter(Boolean)
        .map(Number),
    );
const near = (values: number[]) => values.map((value) => expect.closeTo(value, 5));

test('probes give cell values, or interpolate if asked, and flag a point outside', async () => {
  const { files, problems } = await run(`{
    a { type probes; fields (p "U.*" k); probeLocations ((0.31 0.62 0.5) (7 7 0)); }
    b { $a; fields (p); probeLocations ((0.31 0.62 0.5)); interpolationScheme cellPoint; }
  }`);
  expect(files['postProcessing/a/0/U']).toContain('# Probe 1 (7 7 0)  # Not Found\n');
  expect(rowsOf(files['postProcessing/a/0/U'])[0].slice(0, 4)).toEqual([0.5, 1.3, 0, 0]);
  expect(rowsOf(files['postProcessing/a/0/p'])).toEqual([0.5, 1, 1.5, 2].map((t) => near([t, t + 0.35, -1e300])));
  expect(rowsOf(files['postProcessing/b/0/p'])[3]).toEqual([2, 2.31]);
  expect(problems).toEqual([
    expect.stringMatching(/warning .*:3: .*leaves out 'k'/),
    expect.stringMatching(/\(7 7 0\) is outside/),
  ]);
});

test('forces and coefficients are those of the known stresses', async () => {
  const { files } = await run(`{
    f { type forces; patches (bottom); rho rhoInf; rhoInf 10; pRef 5; CofR (0 1 0.5); }
    c { $f; type forceCoeffs; dragDir (1 0 0); liftDir (0 1 0); magUInf 2; lRef 4; Aref 0.5; }
  }`);
  // At t = 2 the mean pressure is 25 Pa, less pRef, and the shear is 10 Pa.
  expect(rowsOf(files['postProcessing/f/0/force.dat'])[3]).toEqual(near([2, 10, -20, 0, 0, -20, 0, 10, 0, 0]));
  const pressureMoment = -10 * (0.75 + 1 / 3 - 0.01 / 12);
  expect(rowsOf(files['postProcessing/f/0/moment.dat'])[3][3]).toBeCloseTo(pressureMoment + 10, 4);
  const [, Cd, , Cl, , CmPitch] = rowsOf(files['postProcessing/c/0/coefficient.dat'])[3];
  expect([Cd, Cl, CmPitch]).toEqual(near([1, -2, -(pressureMoment + 10) / 40]));
});

test('sets write each line at the write times, in either format', async () => {
  const { files } = await run(`{
    s { type sets; writeControl writeTime; setFormat csv; interpolationScheme cellPoint; fields (U p);
        sets (even { type uniform; axis y; start (0.5 -0.5 0.5); end (0.5 1 0.5); nPoints 4; }
              cells { type midPoint; axis distance; start (0 0.55 0.5); end (0.3 0.55 0.5); }); }
    #includeFunc graphUniform(start=(0.2 0.2 0.5), end=(0.8 0.2 0.5), nPoints=3, fields=(p))
  }`);
  expect(
    Object.keys(files)
      .filter((path) => path.includes('/s/'))
      .map((path) => path.split('/')[2]),
  ).toEqual([...'11112222']);
  expect(files['postProcessing/s/1/even_U.csv']).toMatch(/^y,U_0,U_1,U_2\n/);
  expect(rowsOf(files['postProcessing/s/1/even_U.csv'])).toEqual([0, 0.5, 1].map((y) => near([y, 2 * y, 0, 0])));
  expect(rowsOf(files['postProcessing/s/2/cells_p.csv'])).toEqual([0.05, 0.15, 0.25].map((x) => near([x, x + 2])));
  const graph = Object.keys(files).find((path) => path.endsWith('/2/line_p.xy'));
  expect(rowsOf(files[graph])).toEqual([0, 0.3, 0.6].map((d) => near([d, d + 2.2])));
});

test.each([
  ['writeControl timeStep; writeInterval 3;', [1.5]],
  ['outputControl outputTime;', [1, 2]],
  ['writeControl runTime; writeInterval 1;', [1, 2]],
  ['writeControl onEnd;', [2]],
  ['timeStart 1; timeEnd 1.5;', [1, 1.5]],
  ['enabled no;', []],
])('%s writes at %j', async (schedule, times) => {
  const { files } = await run(`( a { type probes; fields (p); probeLocations ((0.5 0.5 0.5)); ${schedule} } );`);
  expect(rowsOf(files['postProcessing/a/0/p'] ?? '').map(([time]) => time)).toEqual(times);
});

test('an unknown or faulty function object is skipped by name, and the others run', async () => {
  const { files, problems } = await run(`{
    lines { type streamLine; }
    f { type forces; patches (botom); }
    "../../up" { type probes; fields (p); probeLocations ((0.5 0.5 0.5)); }
  }`);
  expect(problems).toEqual([
    expect.stringMatching(/^warning system\/controlDict:4: Skipped.*no patch 'botom'.\s+Did you mean 'bottom'/),
    expect.stringMatching(/^notice system\/controlDict:3: .*'lines': Froth has no 'streamLine'/),
  ]);
  expect(Object.keys(files)).toEqual(['postProcessing/_._.._up/0/p']);
});

test('the page plots probes and function objects through time, and forgets a future that is run over', async () => {
  const functions = '{ f { type forces; patches (bottom); } }';
  const instruments = new Instruments(flowAt(functions));
  const watched = { ...DEFAULT_VIEW, field: 'p', probes: [[0.25, 0.5, 0] as const] };
  for (const time of [1, 2, 3, 1.5, 2.5]) await instruments.record(flowAt(functions, time), watched);
  const now = flowAt(functions, 2.5);
  const [probe] = (await instruments.plots(now, watched)).own[0].curves;
  expect([probe.x, probe.y]).toEqual([[1, 1.5, 2.5], near([1.25, 1.75, 2.75])]);
  expect((await instruments.plots(now, { ...watched, field: 'U' })).own[0].curves[0].y).toEqual(near([1, 1, 1]));
  const { plots, readouts } = await instruments.findings(now);
  expect(plots[0].curves[1]).toMatchObject({ label: 'Fy', y: near([-1.5, -2, -3]) });
  expect(readouts[0]).toMatchObject({ label: 'f: Fx', value: expect.closeTo(1), unit: 'N' });
});

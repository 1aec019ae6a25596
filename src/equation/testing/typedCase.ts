import { onTestFinished } from 'vitest';
import { loadNodeGpu } from '../../cli/nodeGpu';
import type { CaseFiles } from '../../foam/caseFiles';
import { STANDARD_SCHEMES } from '../../fv/schemes/schemes';
import { formatPolyMesh } from '../../mesh/polyMeshFiles';
import { type BoxOptions, boxDict, boxMesh } from '../../mesh/testing/meshes';
import { createSimulation } from '../../simulation/simulation';
import type { Simulation } from '../../simulation/types';

export const BACKENDS = ['cpu', 'gpu'] as const;

export const box = (options: BoxOptions) => ({ 'system/blockMeshDict': boxDict(options) });

/** The unit square, with cells four times as wide at the right as at the left, and half as tall at the top. */
export const gradedSquare = (n: number) => box({ cells: [n, n, 1], grading: [4, 0.5, 1] });

/** The unit square with wavy grid lines: skewed and non-orthogonal inside, and square on to the boundary. */
export function skewedSquare(n: number) {
  const { mesh } = boxMesh({ cells: [n, n, 1], grading: [1.5, 1, 1] });
  const wave = (along: number, across: number) => Math.sin(2 * Math.PI * along) * Math.sin(Math.PI * across) ** 2;
  const points = mesh.points.map((value, i, all) =>
    i % 3 === 0 ? value + 0.08 * wave(value, all[i + 1]) : i % 3 === 1 ? value + 0.06 * wave(value, all[i - 1]) : value,
  );
  return Object.fromEntries(formatPolyMesh({ ...mesh, points }));
}

export const fieldFile = (conditions: string, units = '', value = '0') =>
  `dimensions [${units}]; internalField uniform ${value}; boundaryField { ${conditions} }`;

export const fixedTo = (formula: string) => `".*" { type formula; formula "${formula}"; }`;

/** Plain numbers for the coordinates and the time, and the units to scale by. */
export const PRELUDE = 'let m = 1 [m]; let s = 1 [s]; let X = x/m; let Y = y/m; let Z = z/m; let tau = t/s;\n';

export function typedCase(
  equations: string,
  files: Record<string, string>,
  { deltaT = 1, ddt = 'Euler', tolerance = 1e-12 } = {},
): CaseFiles {
  const schemes = Object.entries({ ...STANDARD_SCHEMES, ddtSchemes: ddt });
  return new Map(
    Object.entries({
      'system/controlDict': `application typedEquations; endTime 1000; deltaT ${deltaT}; writeControl timeStep; writeInterval 1000;`,
      'system/fvSchemes': schemes.map(([section, scheme]) => `${section} { default ${scheme}; }`).join('\n'),
      'system/fvSolution': `solvers { ".*" { tolerance ${tolerance}; } }`,
      'system/equations': equations,
      ...files,
    }),
  );
}

export async function advance(simulation: Simulation, steps: number) {
  for (let step = 0; step < steps; step++) await simulation.step();
  return simulation;
}

/** A simulation after some steps. It is disposed of when the test ends. */
export async function run(files: CaseFiles, steps = 1, backend: 'cpu' | 'gpu' = 'cpu') {
  const simulation = await createSimulation(files, {
    backend,
    gpu: backend === 'gpu' ? await loadNodeGpu() : undefined,
  });
  onTestFinished(() => simulation.dispose());
  return advance(simulation, steps);
}

export const valuesOf = async (simulation: Simulation, expression: string) => [
  ...(await simulation.read(expression)).internal,
];

export const largestDifference = (a: readonly number[], b: readonly number[]) =>
  a.length === b.length ? a.reduce((most, value, i) => Math.max(most, Math.abs(value - b[i])), 0) : Number.NaN;

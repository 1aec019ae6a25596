// Sound settings for a solver, as entries of files.
import type { NewValue } from '../../foam/edit';
import type { Parameter } from '../../foam/registry';
import type { Needs, SolverDefinition } from '../../solvers/definition';
import { brief } from '../boundary/conditions';
import { isGasSolver, type Scales, SOUND_IN_AIR } from '../scales';

export type Entries = Record<string, NewValue>;

const SOUND_IN_WATER = 1484;
const WRITES = 10;

/** The largest of 1, 2 and 5 times a power of ten that is at most `value`. */
function roundDown(value: number): number {
  const power = 10 ** Math.floor(Math.log10(value) + 1e-9);
  return Number((power * ([5, 2].find((step) => step * power <= value * (1 + 1e-9)) ?? 1)).toPrecision(1));
}

/** Whether its steps are only iterations towards a steady answer. */
export const iterates = ({ timing, keyword }: SolverDefinition): boolean =>
  timing !== 'transient' || keyword === 'solidDisplacementFoam';

/** The speed that limits a solver's step, and that at which its flow settles. */
export function signalSpeed({ keyword }: SolverDefinition, speed: number): number {
  if (keyword === 'sonicLiquidFoam') return SOUND_IN_WATER;
  // A magnetic field carries waves, and is coupled explicitly.
  if (keyword === 'mhdFoam') return speed + 1;
  return isGasSolver(keyword) ? speed + SOUND_IN_AIR : speed;
}

/** A step that keeps the Courant number near one half where the flow speeds up, and time for the flow to settle. */
export function timeControls(solver: SolverDefinition, { speed, cell, longest, length }: Scales): Entries {
  const { keyword, timing } = solver;
  if (iterates(solver)) {
    const endTime = timing === 'once' ? 1 : timing === 'steady' ? 2000 : 500;
    return { endTime: `${endTime}`, deltaT: '1', writeControl: 'timeStep', writeInterval: `${Math.ceil(endTime / 4)}` };
  }
  const signal = signalSpeed(solver, speed);
  const isWave = signal > speed + 1;
  const passage =
    (isWave ? 4 * longest : Math.max(4 * longest, 20 * length)) / (keyword === 'sonicLiquidFoam' ? signal : speed);
  const interval = roundDown((2 * passage) / WRITES);
  const courant = keyword === 'rhoCentralFoam' ? 0.2 : 0.5;
  const limit = keyword === 'laplacianFoam' ? interval / 50 : (courant * cell) / signal;
  const deltaT = interval / Math.ceil(interval / roundDown(limit) - 1e-9);
  return {
    endTime: brief(WRITES * interval),
    deltaT: brief(deltaT),
    writeControl: 'runTime',
    writeInterval: brief(interval),
  };
}

export function schemes(solver: SolverDefinition, turbulence: Needs): Entries {
  const isSolid = solver.keyword === 'solidDisplacementFoam';
  const isSteady = solver.timing !== 'transient';
  const bounded = Object.entries(turbulence.divSchemes).map(([term, scheme]) => [
    term,
    isSteady ? `bounded ${scheme}` : scheme,
  ]);
  return {
    ...(isSolid && { d2dt2Schemes: { default: 'steadyState' } }),
    ddtSchemes: { default: isSteady ? 'steadyState' : 'Euler' },
    gradSchemes: { default: isSolid ? 'leastSquares' : 'Gauss linear' },
    divSchemes: { default: 'none', ...solver.divSchemes, ...Object.fromEntries(bounded) },
    laplacianSchemes: { default: 'Gauss linear corrected' },
    interpolationSchemes: { default: 'linear', ...solver.interpolationSchemes },
    snGradSchemes: { default: 'corrected' },
    ...(turbulence.solves.includes('omega') && { wallDist: { method: 'meshWave' } }),
  };
}

/** The examples of some parameters, nested as their keywords say. `chosen` overrides examples. */
export function examplesOf(parameters: readonly Parameter[], chosen: Readonly<Record<string, string>> = {}): Entries {
  const root: Entries = {};
  for (const { keyword, example, optional } of parameters) {
    const value = chosen[keyword] ?? (optional ? undefined : example);
    if (value === undefined) continue;
    const path = keyword.split('/');
    const parent = path.slice(0, -1).reduce((entries, name) => {
      entries[name] ??= {};
      return entries[name] as Entries;
    }, root);
    parent[path[path.length - 1]] = value;
  }
  return root;
}

function linearSolver({ keyword }: SolverDefinition, name: string, relTol: string): Entries {
  if (name === 'rho') return { solver: 'diagonal' };
  const isElliptic = keyword === 'laplacianFoam' || (/^(p|p_rgh|Phi|pB|D)$/.test(name) && !/^sonic/.test(keyword));
  const method = isElliptic
    ? { solver: 'GAMG', smoother: 'GaussSeidel' }
    : { solver: 'smoothSolver', smoother: 'symGaussSeidel' };
  return { ...method, tolerance: '1e-7', relTol };
}

export function solution(solver: SolverDefinition, turbulence: Needs, isSkewed: boolean): Entries {
  const { algorithm, timing, keyword } = solver;
  const solved = [...solver.solves, ...turbulence.solves];
  const pressure = solver.solves.find((name) => name === 'p' || name === 'p_rgh');
  const hasFinal = (name: string): boolean =>
    algorithm.parameters.length > 0 &&
    (algorithm.name === 'PIMPLE' || (algorithm.name === 'PISO' && (name === pressure || name === 'pB')));
  const solvers = solved.flatMap((name) => {
    const first = [
      name,
      linearSolver(solver, name, timing === 'steady' || name === 'D' ? '0.1' : hasFinal(name) ? '0.05' : '0'),
    ];
    return hasFinal(name) ? [first, [`${name}Final`, linearSolver(solver, name, '0')]] : [first];
  });
  const others = solved.filter((name) => name !== pressure);
  const correctors: Record<string, string> = isSkewed && timing !== 'once' ? { nNonOrthogonalCorrectors: '1' } : {};
  const level = timing === 'once' ? 'Phi' : pressure && !/^sonic/.test(keyword) && 'p';
  const settings: Entries = {
    ...examplesOf(algorithm.parameters, correctors),
    ...(level && { [`${level}RefCell`]: '0', [`${level}RefValue`]: '0' }),
    ...(timing === 'steady' && { residualControl: Object.fromEntries(solved.map((name) => [name, '1e-5'])) }),
  };
  return {
    // OpenFOAM looks up a solver even for an explicit equation.
    solvers: {
      ...(keyword === 'rhoCentralFoam' && { 'rho.*': { solver: 'diagonal' } }),
      ...Object.fromEntries(solvers),
    },
    ...(algorithm.parameters.length > 0 && { [algorithm.name]: settings }),
    ...(keyword === 'mhdFoam' && { BPISO: { nCorrectors: '2' } }),
    ...(timing === 'steady' && {
      relaxationFactors: {
        fields: pressure ? { [pressure]: '0.3' } : {},
        equations: Object.fromEntries(others.map((name) => [name, '0.7'])),
      },
    }),
  };
}

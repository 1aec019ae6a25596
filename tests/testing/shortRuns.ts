// The first steps of each built-in case, solved to round-off, as OpenFOAM and Froth both run them.
import type { CaseFiles } from '../../src/foam/caseFiles';
import { FoamCase } from '../../src/foam/foamCase';
import { foamHeader } from '../../src/foam/header';
import { builtIn } from '../../src/share/testing/cases';
import { type Changes, changed } from './builtInRuns';

interface ShortRun {
  readonly fields: readonly string[];
  readonly changes?: Changes;
  /** Further changes for OpenFOAM's run alone. */
  readonly inOpenFoam?: (files: CaseFiles) => CaseFiles;
  /** Whether `npm test` runs it on the GPU as well. One case of each solver does. */
  readonly onGpu?: boolean;
}

const FLOW = ['U', 'p'];
const GAS = ['U', 'p', 'T'];
const BUOYANT = ['U', 'T', 'p_rgh'];

/** A limiter on a uniform field divides round-off by round-off, and OpenFOAM then differs from itself. */
const upwind = (...terms: string[]): Changes =>
  Object.fromEntries(terms.map((term) => [`fvSchemes:divSchemes/div(${term})`, 'Gauss upwind']));

/**
 * Debian 12's OpenFOAM multiplies a tensor by a vector wrongly, as nonNewtonianIcoFoam does in one term. That term is
 * zero in a flow that is the same all along a channel, where laminar pisoFoam solves the same equations.
 */
const withPisoFoam = (files: CaseFiles): CaseFiles =>
  changed(
    new Map(files).set(
      'constant/turbulenceProperties',
      `${foamHeader('dictionary', 'turbulenceProperties')}simulationType laminar;`,
    ),
    {
      'controlDict:application': 'pisoFoam',
      'fvSchemes:divSchemes/div((nuEff*dev2(T(grad(U)))))': 'Gauss linear',
    },
  );

export const SHORT_RUNS: Readonly<Record<string, ShortRun>> = {
  // The flux, because Debian 12's OpenFOAM rebuilds the velocity from it wrongly.
  cylinder: { fields: ['phi'], onGpu: true },
  pitzDaily: { fields: [...FLOW, 'k', 'epsilon', 'nut'], onGpu: true },
  forwardStep: { fields: GAS, changes: upwind('phid,p', 'phi,e', 'phi,K', 'phiv,p'), onGpu: true },
  decompressionTank: { fields: FLOW, onGpu: true },
  hartmann: { fields: [...FLOW, 'B'], onGpu: true },
  quenchedBar: { fields: ['T'], onGpu: true },
  carriedShapes: { fields: ['T'], onGpu: true },
  convectionDiffusion: { fields: ['T'] },
  cavity: { fields: FLOW },
  cavity3D: { fields: FLOW },
  cavityRe1000: { fields: FLOW },
  vortexStreet: { fields: FLOW, onGpu: true },
  steadyWake: { fields: FLOW },
  pipe: { fields: FLOW },
  taylorGreen: { fields: FLOW, onGpu: true },
  turbulentChannel: { fields: ['U', 'k', 'omega', 'nut'], onGpu: true },
  powerLawChannel: {
    fields: ['U'],
    changes: { 'p:internalFormula': '"4 - x"' },
    inOpenFoam: withPisoFoam,
    onGpu: true,
  },
  heatedCavity: { fields: BUOYANT, onGpu: true },
  convectionCells: { fields: BUOYANT, onGpu: true },
  shockTube: { fields: GAS, onGpu: true },
  supersonicWedge: { fields: GAS },
  plateHole: { fields: ['D'], onGpu: true },
};

/** The results after this many steps are kept. The GPU stops at the first. */
export const STOPS = [3, 12] as const;

/** The largest difference allowed, as `difference` measures it. */
export const LIMITS = { cpu: 1e-6, gpu: 1e-3 } as const;

export async function shortRun(name: string): Promise<CaseFiles> {
  const files = new Map(changed(await builtIn(name), SHORT_RUNS[name].changes));
  const solution = (files.get('system/fvSolution') ?? '')
    // OpenFOAM's GAMG can take thousands of cycles to get so far.
    .replace(/\bGAMG;/g, 'PCG; preconditioner DIC;')
    .replace(/\btolerance\s[^;]*;/g, 'tolerance 1e-12; maxIter 1000;')
    .replace(/\brelTol\s[^;]*;/g, 'relTol 0;');
  return changed(files.set('system/fvSolution', solution), {
    'controlDict:endTime': STOPS[1] * new FoamCase(files).dictionary('controlDict').scalar('deltaT'),
    'controlDict:adjustTimeStep': 'no',
    'controlDict:writeControl': 'timeStep',
    'controlDict:writeInterval': STOPS[0],
    'controlDict:writePrecision': 14,
  });
}

const rms = (values: readonly number[]): number =>
  Math.sqrt(values.reduce((sum, value) => sum + value * value, 0) / values.length);

/** The RMS distance of a field from its mean. */
export function variation(values: Float64Array, components: number): number {
  const means = new Float64Array(components);
  values.forEach((value, i) => {
    means[i % components] += (value * components) / values.length;
  });
  return rms(Array.from(values, (value, i) => value - means[i % components]));
}

/** The RMS difference, over the variation of the expected field. */
export const difference = (actual: ArrayLike<number>, expected: ArrayLike<number>, scale: number): number =>
  rms(Array.from(expected, (value, i) => actual[i] - value)) / scale;

const SKETCH_LENGTH = 12;

/**
 * A few sums of a whole field, with random signs. The RMS difference of two sketches estimates that of their fields, and
 * no cell escapes it, as a thin wave would escape a sample of cells.
 */
export function sketch(values: Float64Array): number[] {
  let state = 1;
  const sign = (): number => {
    state = (state * 48271) % 2147483647;
    return state < 2 ** 30 ? -1 : 1;
  };
  return Array.from(
    { length: SKETCH_LENGTH },
    () => values.reduce((sum, value) => sum + sign() * value, 0) / Math.sqrt(values.length),
  );
}

/** OpenFOAM's results: for each stop that the case reaches, each field's variation and sketch. */
export type StoredRun = Record<string, { readonly variation: number; readonly sketch: readonly number[] }>[];

export const storedFile = (name: string): URL => new URL(`../fixtures/openfoam/${name}.json`, import.meta.url);

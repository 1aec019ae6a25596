// Notices a run that blows up, finds the step where that began, and guesses why.
import type { Problem } from '../foam/problem';
import { formatNumber } from '../foam/textBuffer';
import { vectorAt } from '../mesh/vec3';
import type { Outcome } from './engine';
import { MAGNITUDE, type Model } from './model';
import type { Checkpoint, FieldValues } from './types';

/** No physical field has a mean this large, and its square still fits single precision. */
const RUNAWAY = 1e15;
const STEPS_BETWEEN_CHECKPOINTS = 50;
/** A field that grows less than this between two checkpoints is calm. */
const CALM_GROWTH = 3;
/** The last good state is at most this many times the size that the field had when it began to grow. */
const GOOD_GROWTH = 1.2;

type Magnitudes = ReadonlyMap<string, number>;

export function magnitudesOf({ values }: Outcome): Magnitudes {
  const magnitudes = new Map<string, number>();
  for (const [name, value] of values)
    if (name.startsWith(MAGNITUDE)) magnitudes.set(name.slice(MAGNITUDE.length), value);
  return magnitudes;
}

/** The field that has blown up, if one has. */
export function runawayField(outcome: Outcome): string | undefined {
  const magnitudes = magnitudesOf(outcome);
  const failed = outcome.solves.find((solve) => solve.outcome === 'diverged')?.field;
  const runaway = [...magnitudes].find(([, size]) => !(size < RUNAWAY))?.[0];
  return runaway ?? (failed && (magnitudes.has(failed) ? failed : [...magnitudes.keys()][0]));
}

/** Two checkpoints, and the size of each field at every step since the earlier. */
export class Trail {
  /** The last checkpoint after which the run stayed calm. */
  safe: Checkpoint;
  latest: Checkpoint;
  private sizes: Magnitudes[];

  constructor(checkpoint: Checkpoint, sizes: Magnitudes) {
    this.safe = checkpoint;
    this.latest = checkpoint;
    this.sizes = [sizes];
  }

  record(sizes: Magnitudes): void {
    this.sizes.push(sizes);
  }

  isDue(step: number): boolean {
    return step >= this.latest.step + STEPS_BETWEEN_CHECKPOINTS;
  }

  add(checkpoint: Checkpoint): void {
    const since = this.sizes.slice(this.latest.step - this.safe.step);
    const isCalm = [...(since.at(-1) ?? [])].every(
      ([name, size]) => size <= CALM_GROWTH * (since[0].get(name) ?? Infinity),
    );
    if (isCalm) [this.safe, this.sizes] = [this.latest, since];
    this.latest = checkpoint;
  }

  /** Whether a field, so many steps after the safe checkpoint, is about as small as it was the first time. */
  isRetraced(field: string, steps: number, outcome: Outcome): boolean {
    return (magnitudesOf(outcome).get(field) ?? 0) <= CALM_GROWTH * (this.sizes[steps].get(field) ?? Infinity);
  }

  /** How many steps after the safe checkpoint the field was last sound. */
  goodSteps(field: string): number {
    const sizes = this.sizes.map((step) => step.get(field) ?? 0);
    // Instabilities often alternate from step to step, so growth is judged over two.
    let onset = sizes.length - 1;
    while (onset > 0 && sizes[onset] > 1.02 * sizes[Math.max(onset - 2, 0)]) onset--;
    // A flow that starts from rest grows too, but ever more slowly, until the instability takes over.
    const growth = (step: number): number => sizes[step + 1] / sizes[step];
    while (onset + 2 < sizes.length && !(growth(onset + 1) > growth(onset)) && !(sizes[onset] > 0 && growth(onset) > 3))
      onset++;
    let good = onset;
    while (good + 1 < sizes.length && sizes[good + 1] <= GOOD_GROWTH * sizes[onset]) good++;
    return good;
  }
}

/** The cell whose value changed most. One that is no longer a number changed most of all. */
export function worstCell(before: FieldValues, after: FieldValues, cellCount: number): number {
  let [worst, largest] = [0, -1];
  for (let i = 0; i < before.internal.length; i++) {
    const change = Math.abs(after.internal[i] - before.internal[i]);
    if (Number.isNaN(change)) return Math.floor((i * cellCount) / before.internal.length);
    if (change > largest) [worst, largest] = [i, change];
  }
  return Math.floor((worst * cellCount) / before.internal.length);
}

function likelyCause({ region, isSteady }: Model, courant: number): Pick<Problem, 'remedy' | 'source'> {
  const { foamCase, schemes, solution } = region;
  const deltaT = foamCase.dictionary('controlDict').find('deltaT')?.source;
  const isExplicit = region.derived.has('waveFlux');
  if (courant > (isExplicit ? 0.5 : 1))
    return {
      source: deltaT,
      remedy: `The likely cause is the time step: the Courant number was ${formatNumber(courant, 3)}. Reduce deltaT, or switch on adjustTimeStep.`,
    };
  const central = [...schemes.used].find(
    ([key, { text }]) => /^div\(phi\w*,/.test(key) && /Gauss linear$/.test(text),
  )?.[0];
  const factors = solution.dictionary.find('relaxationFactors');
  if (isSteady && (!central || !factors))
    return {
      source: factors?.source ?? solution.dictionary.find('SIMPLE')?.source,
      remedy: 'The likely cause is too little under-relaxation. Try 0.3 for pressure and 0.7 for the equations.',
    };
  if (central)
    return {
      source: schemes.dictionary.subDict('divSchemes').find([central, 'default'])?.source,
      remedy: `The likely cause is unbounded central differencing in ${central}. Try limitedLinear or upwind, a finer mesh or a smaller deltaT.`,
    };
  return {
    source: deltaT,
    remedy:
      'The likely cause is a time step too long for an explicit term. Reduce deltaT; then check the mesh and the boundary conditions there.',
  };
}

export function describeDivergence(
  model: Model,
  field: string,
  cell: number,
  timeName: string,
  courant: number,
): Problem {
  const place = vectorAt(model.region.mesh.host.geometry.cellCentres, cell).map((x) => formatNumber(x, 3));
  const when = `${model.isSteady ? 'iteration' : 'time'} ${timeName}`;
  return {
    severity: 'error',
    message: `The run diverged. '${field}' began to run away in cell ${cell}, at (${place.join(' ')}). The last good state, at ${when}, is kept.`,
    subject: { cell },
    ...likelyCause(model, courant),
  };
}

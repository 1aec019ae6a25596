// Times one cavity on each backend, and compares their answers.
import { requestGpu } from '../../backend/gpu';
import { type Counters, countsPerStep } from '../../backend/gpu/counters';
import type { CaseFiles } from '../../foam/caseFiles';
import { setEntry } from '../../foam/edit';
import { createSimulation } from '../../simulation/simulation';
import type { FieldValues, SimulationOptions } from '../../simulation/types';
import { componentCount } from '../../tensor/types';
import { type Measurement, TIMED_STEPS, WARM_UP_STEPS } from './report';

/** Re 1000 at a Courant number of 0.5. Pressure is solved fully each time, so that the two answers can be compared. */
export function cavityOfSide(cavity: CaseFiles, side: number): CaseFiles {
  const edits: [string, string[], string][] = [
    ['system/blockMeshDict', ['blocks'], `(hex (0 1 2 3 4 5 6 7) (${side} ${side} 1) simpleGrading (1 1 1))`],
    ['system/controlDict', ['deltaT'], String(0.5 / side)],
    ['system/fvSolution', ['solvers', 'p', 'relTol'], '0'],
    ['constant/transportProperties', ['nu'], '0.001'],
  ];
  return edits.reduce((files, [file, path, value]) => setEntry(files, file, path, value), cavity);
}

/** The RMS difference, over the RMS variation of `reference`. Pressure has no level of its own, so means come off. */
export function difference(field: FieldValues, reference: FieldValues): number {
  const width = componentCount(reference.type);
  const spread = (values: Float64Array): number => {
    const means = new Float64Array(width);
    for (let i = 0; i < values.length; i++) means[i % width] += (values[i] * width) / values.length;
    return Math.sqrt(values.reduce((sum, value, i) => sum + (value - means[i % width]) ** 2, 0));
  };
  return spread(field.internal.map((value, i) => value - reference.internal[i])) / spread(reference.internal);
}

async function time(
  files: CaseFiles,
  options: SimulationOptions,
  counters?: Counters,
): Promise<{ seconds: number; fields: FieldValues[]; counts?: Counters }> {
  const simulation = await createSimulation(files, options);
  try {
    for (let step = 0; step < WARM_UP_STEPS; step++) await simulation.step();
    const [before, began] = [counters && { ...counters }, performance.now()];
    for (let step = 0; step < TIMED_STEPS; step++) await simulation.step();
    const seconds = (performance.now() - began) / 1000 / TIMED_STEPS;
    const counts = counters && before && countsPerStep(before, counters, TIMED_STEPS);
    if (simulation.backend.kind !== options.backend) throw new Error(simulation.backend.reason);
    return { seconds, counts, fields: [await simulation.read('U'), await simulation.read('p')] };
  } finally {
    simulation.dispose();
  }
}

export async function measure(cavity: CaseFiles, side: number, gpu: GPU | undefined): Promise<Measurement> {
  const files = cavityOfSide(cavity, side);
  const onCpu = await time(files, { backend: 'cpu' });
  const cpuOnly = { side, cpuSeconds: onCpu.seconds };
  const { adapter } = await requestGpu(gpu);
  if (!adapter) return cpuOnly;
  try {
    const { seconds, fields, counts } = await time(files, { backend: 'gpu', gpu }, adapter.counters);
    const worst = Math.max(...fields.map((field, k) => difference(field, onCpu.fields[k])));
    return { ...cpuOnly, gpu: { seconds, difference: worst, counts: counts as Counters } };
  } catch (error) {
    return { ...cpuOnly, failure: error instanceof Error ? error.message : String(error) };
  }
}

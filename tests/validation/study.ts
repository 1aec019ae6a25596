import type { BackendKind } from '../../src/backend/backend';
import type { CaseFiles } from '../../src/foam/caseFiles';
import { Comparer } from '../../src/post/references/references';
import type { Simulation } from '../../src/simulation/types';
import { finish, withSimulation } from '../testing/builtInRuns';

/** A measured number, and the range in which it must lie. */
export interface Figure {
  readonly label: string;
  readonly value: number;
  readonly range: readonly [number, number];
}

/** NaN, which stands for a figure that could not be measured, never holds. */
export const holds = ({ value, range: [low, high] }: Figure): boolean => value >= low && value <= high;

export const between = (label: string, value: number, low: number, high: number): Figure => ({
  label,
  value,
  range: [low, high],
});

export const atMost = (label: string, value: number, most: number): Figure => between(label, value, 0, most);

export const within = (label: string, value: number, expected: number, share: number): Figure =>
  between(label, value, expected * (1 - share), expected * (1 + share));

/** The power of the cell size that an error falls with, from two meshes of which one is twice as fine. */
export const order = (coarse: number, fine: number): number => Math.log2(coarse / fine);

/** Gives a figure of the page's Measurements panel by its label. */
export type Readouts = (label: string) => number;

/** Runs cases on one backend. */
export class Runner {
  private readonly backend: BackendKind;

  constructor(backend: BackendKind) {
    this.backend = backend;
  }

  open<T>(files: CaseFiles, use: (simulation: Simulation) => Promise<T>): Promise<T> {
    return withSimulation(files, this.backend, use);
  }

  toEnd<T>(files: CaseFiles, measure: (simulation: Simulation) => Promise<T>): Promise<T> {
    return this.open(files, async (simulation) => {
      await finish(simulation);
      return measure(simulation);
    });
  }

  /** What the page shows at the end of a run. */
  readouts(files: CaseFiles): Promise<Readouts> {
    return this.open(files, async (simulation) => {
      const comparer = new Comparer();
      await finish(simulation, () => comparer.record(simulation));
      const { readouts } = await comparer.compare(simulation);
      return (label) => readouts.find((readout) => readout.label === label)?.value ?? Number.NaN;
    });
  }

  /** One readout from each of several runs. */
  async series(label: string, runs: readonly CaseFiles[]): Promise<number[]> {
    const values: number[] = [];
    for (const files of runs) values.push((await this.readouts(files))(label));
    return values;
  }
}

/** Holds a built-in case to what is known of it from theory or from the literature. */
export type Study = (files: CaseFiles, run: Runner) => Promise<Figure[]>;

/** By the name of the case. */
export type Studies = Readonly<Record<string, Study>>;

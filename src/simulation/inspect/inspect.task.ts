// The inspector, as the page calls it.
import { SolverStudy, type StudyMethod } from '../../backend/cpu/linear/study';
import { fail } from '../../foam/problem';
import type { HostMesh } from '../../fv/mesh/hostMesh';
import type { RunningCase } from '../simulation';
import type { TaskContext } from '../worker/protocol';
import { sumOrZero } from './cellRow';
import type { EquationChoice } from './equation';
import { type CellInspection, type Equations, inspectorOf, type StageInspection } from './inspector';
import { type Stencil, stencilOf } from './stencil';

/** Up to this many cells, the page shows every number of the matrix. */
const MOST_CELLS_IN_FULL = 12;
const MOST_CELLS_STUDIED = 100_000;
const STUDIED_ITERATIONS = 200;
/** The iterations whose error fields are kept for showing. */
const FRAMES = [0, 1, 2, 3, 4, 5, 6, 8, 10, 15, 20, 30, 50, 75, 100, 150, 200];

const hostOf = ({ simulation }: TaskContext): HostMesh => (simulation as RunningCase).model.region.mesh.host;

export function stencil(context: TaskContext, index: number): Stencil | undefined {
  return index < context.simulation.mesh.cellCount ? stencilOf(hostOf(context), index) : undefined;
}

export function cell(context: TaskContext, index: number, choice?: EquationChoice): Promise<CellInspection> {
  return inspectorOf(context.simulation).cell(index, choice);
}

export function stage(context: TaskContext, index: number, field: string): Promise<StageInspection> {
  return inspectorOf(context.simulation).stage(index, field);
}

export function close(context: TaskContext): Promise<void> {
  return inspectorOf(context.simulation).close();
}

export interface Pattern {
  readonly cellCount: number;
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
}

export function pattern(context: TaskContext): Pattern {
  const { cellCount, owner, neighbour } = hostOf(context).topology;
  return { cellCount, owner: owner.slice(), neighbour: neighbour.slice() };
}

export interface MatrixSummary extends Equations {
  readonly symbol: string;
  readonly isSymmetric: boolean;
  /** The least, over the rows, of the diagonal's size over the sum of the neighbours'. */
  readonly dominance: number;
  /** For a tiny mesh: each row of `A`, with the present value and the source. */
  readonly rows?: readonly {
    readonly coefficients: readonly number[];
    readonly value: number;
    readonly source: number;
  }[];
}

export async function matrix(context: TaskContext, choice?: EquationChoice): Promise<MatrixSummary> {
  const { choices, chosen, symbol, diagonal, upper, lower, source, values, roundOff } = await inspectorOf(
    context.simulation,
  ).system(choice);
  const { cellCount, owner, neighbour } = hostOf(context).topology;
  const offDiagonal = new Float64Array(cellCount);
  for (let f = 0; f < owner.length; f++) {
    offDiagonal[owner[f]] += Math.abs(upper[f]);
    offDiagonal[neighbour[f]] += Math.abs(lower[f]);
  }
  const summary = {
    ...{ choices, chosen, symbol },
    isSymmetric: upper.every((value, f) => value === lower[f]),
    dominance: diagonal.reduce((least, value, c) => Math.min(least, Math.abs(value) / offDiagonal[c]), Infinity),
  };
  if (cellCount > MOST_CELLS_IN_FULL) return summary;
  const A = Array.from(diagonal, (value, row) => Array.from(diagonal, (_, column) => (row === column ? value : 0)));
  for (let f = 0; f < owner.length; f++) {
    A[owner[f]][neighbour[f]] += upper[f];
    A[neighbour[f]][owner[f]] += lower[f];
  }
  const rows = A.map((coefficients, row) => ({
    coefficients,
    value: values[row],
    source: sumOrZero([source[row], ...coefficients.map((a, column) => a * values[column])], roundOff),
  }));
  return { ...summary, rows };
}

export interface MethodRun {
  readonly method: StudyMethod;
  /** After each iteration, as a share of the first. */
  readonly errors: readonly number[];
  readonly frames: readonly { readonly iteration: number; readonly errors: Float32Array }[];
}

export interface Study {
  readonly symbol: string;
  readonly unit: string;
  readonly isSymmetric: boolean;
  readonly runs: readonly MethodRun[];
}

/** Runs each method on the coming step's system, from the values that the step would start with. */
export async function study(
  context: TaskContext,
  methods: readonly StudyMethod[],
  choice?: EquationChoice,
): Promise<Study> {
  const { topology } = hostOf(context);
  if (topology.cellCount > MOST_CELLS_STUDIED)
    fail(`Solvers are compared on up to ${MOST_CELLS_STUDIED.toLocaleString('en')} cells. Coarsen the mesh first.`);
  const system = await inspectorOf(context.simulation).system(choice);
  if (!system.source.some(Boolean)) fail('This equation is already satisfied exactly, so there is no error to watch.');
  const solvers = new SolverStudy(topology, system);
  const runs = methods.map((method): MethodRun => {
    const errors: number[] = [];
    const frames: MethodRun['frames'][number][] = [];
    solvers.run(method, STUDIED_ITERATIONS, (iterate) => {
      errors.push(iterate.error);
      if (FRAMES.includes(iterate.iteration))
        frames.push({ iteration: iterate.iteration, errors: Float32Array.from(iterate.errors) });
    });
    return { method, errors, frames };
  });
  return { symbol: system.symbol, unit: system.unit, isSymmetric: solvers.symmetric, runs };
}

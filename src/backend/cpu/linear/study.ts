// Runs the solvers on one matrix, an iteration at a time, beside the classical methods that they are built from.
import type { Slot } from '../../../kernel/plan';
import type { Graph } from '../../multigrid/coarsen';
import { type Address, Heap } from '../wasm/heap';
import { LinearSolvers } from '.';
import { Dilu } from './dilu';
import { buildHierarchy } from './hierarchy';
import { Krylov } from './krylov';
import { coarsenMatrix, findResidual, type Matrix, newMatrix, type Preconditioner, SINGULAR } from './matrix';
import { Mesh } from './mesh';
import { Multigrid } from './multigrid';
import { Progress } from './progress';
import { SWEEPS } from './triangular';
import { Vectors } from './vectors';

/** `A x = source`, laid out as `Solve` describes. */
export type StudiedSystem = Readonly<Record<'diagonal' | 'upper' | 'lower' | 'source', Float64Array>>;

/** About how many products with the matrix one iteration costs. BiCGStab stands in for CG where it is not symmetric. */
export const STUDY_METHODS = {
  Jacobi: 1,
  'Gauss-Seidel': 1,
  CG: 1.5,
  'DILU-CG': 2,
  multigrid: 6,
  'multigrid-CG': 6.5,
} as const;

export type StudyMethod = keyof typeof STUDY_METHODS;

export interface Iterate {
  /** 0 is the start, where `x` is zero. */
  readonly iteration: number;
  /** `sum |source - A x|`, as a share of its first value. */
  readonly residual: number;
  /** The root mean square of `errors`, as a share of its first value. */
  readonly error: number;
  /** `x` less the exact solution, in each cell. The next iteration writes over it. */
  readonly errors: Float64Array;
}

class Watched extends Progress {
  afterIteration = (): void => {};

  override record(residual: number): boolean {
    const going = super.record(residual);
    this.afterIteration();
    return going;
  }
}

export class SolverStudy {
  readonly symmetric: boolean;
  /** The solution, to round-off. */
  readonly exact: Float64Array;
  private readonly heap = new Heap();
  private readonly mesh: Mesh;
  private readonly vectors: Vectors;
  private readonly matrix: Matrix;
  private readonly b: Address;
  private readonly singular: boolean;

  constructor(graph: Graph, { diagonal, upper, lower, source }: StudiedSystem) {
    const { heap } = this;
    this.mesh = new Mesh(heap, graph);
    this.vectors = new Vectors(heap, graph.cellCount);
    this.symmetric = upper.every((value, f) => value === lower[f]);
    const rowSum = diagonal.slice();
    for (let f = 0; f < upper.length; f++) {
      rowSum[graph.owner[f]] += upper[f];
      rowSum[graph.neighbour[f]] += lower[f];
    }
    const { grid, withoutLoops } = this.mesh;
    const given = newMatrix(heap, grid, this.symmetric);
    this.b = heap.reals(grid.cells);
    heap.all.set(source, this.b / 8);
    heap.all.set(diagonal, given.diagonal / 8);
    // What is left of a sum that should be zero is round-off.
    heap.all.set(
      rowSum.map((sum, c) => (Math.abs(sum) < 1e-14 * Math.abs(diagonal[c]) ? 0 : sum)),
      given.rowSum / 8,
    );
    heap.all.set(upper, given.upper / 8);
    heap.all.set(lower, given.lower / 8);
    this.singular =
      this.symmetric && this.vectors.sumAbs(given.rowSum) < SINGULAR * this.vectors.sumAbs(given.diagonal);
    this.matrix = withoutLoops ? newMatrix(heap, withoutLoops.grid, this.symmetric) : given;
    if (withoutLoops) coarsenMatrix(heap, given, withoutLoops, this.matrix);
    this.exact = this.solveExactly(given);
  }

  /** For each coarse level of multigrid, finest first: the group that each cell of the mesh falls in. */
  groups(): Int32Array[] {
    const heap = new Heap(this.heap);
    let groups = Int32Array.from(this.exact, (_, c) => c);
    const levels = buildHierarchy(heap, this.matrix).map(({ cellMap }) => {
      const map = new Int32Array(heap.memory.buffer, cellMap);
      groups = groups.map((group) => map[group]);
      return groups;
    });
    heap.release();
    return levels;
  }

  /** Stops early if the residual falls to `tolerance` of its first value, or runs away. */
  run(method: StudyMethod, iterations: number, visit: (iterate: Iterate) => void, tolerance = 1e-12): void {
    const { mesh, vectors, matrix, b, singular } = this;
    const heap = new Heap(this.heap);
    const [x, r, z, left] = Array.from({ length: 4 }, () => heap.reals(mesh.grid.cells));
    const progress = new Watched({ tolerance: 0, relTol: tolerance, minIter: 0, maxIter: iterations });
    vectors.copy(r, b);
    if (singular) vectors.removeMean(r);
    progress.start(vectors.sumAbs(r), 1);
    progress.allow(Infinity);
    const errors = this.exact.slice();
    const firstError = this.measure(x, errors) || 1;
    progress.afterIteration = () => {
      const residual = progress.current / (progress.initial || 1);
      visit({ iteration: progress.iterations, residual, error: this.measure(x, errors) / firstError, errors });
    };
    progress.afterIteration();

    const inverse = this.preconditioner(method, heap);
    inverse.prepare(matrix);
    if (!method.endsWith('CG'))
      for (let going = !progress.finished; going; going = progress.record(vectors.sumAbs(r))) {
        inverse.apply(r, z, left);
        vectors.combine(x, x, 1, z);
        vectors.copy(r, left);
      }
    else if (!progress.finished)
      new Krylov(mesh)[this.symmetric ? 'conjugateGradients' : 'biCgStab'](
        inverse,
        { matrix, b, x, progress, singular },
        r,
      );
    heap.release();
  }

  private preconditioner(method: StudyMethod, heap: Heap): Preconditioner {
    const { matrix, vectors } = this;
    const step = this.mesh.room('step');
    if (method === 'DILU-CG') return new Dilu(heap, matrix, step);
    if (method.startsWith('multigrid')) return new Multigrid(heap, matrix, step);
    const { grid, upper, lower, diagonal } = matrix;
    const inverse = heap.reals(grid.cells);
    const divide = (z: Address): void => {
      const { all } = heap;
      for (let c = 0; c < grid.cells; c++) all[z / 8 + c] *= all[inverse / 8 + c];
    };
    const sweep = SWEEPS[grid.width - 1].dilu.forward(heap.memory);
    return {
      prepare: () =>
        heap.all.set(
          heap.view(diagonal, grid.cells).map((value) => 1 / value),
          inverse / 8,
        ),
      apply: (r, z, left) => {
        vectors.copy(z, r);
        if (method === 'Jacobi') divide(z);
        if (method === 'Gauss-Seidel')
          sweep(grid.runCount, grid.runs, grid.ownerStart, grid.neighbour, upper, lower, diagonal, inverse, z, z);
        findResidual(heap, matrix, r, z, left);
      },
    };
  }

  /** Fills in `errors`, and returns their root mean square. A level that nothing fixes is no error. */
  private measure(x: Address, errors: Float64Array): number {
    const { all } = this.heap;
    let sum = 0;
    for (let c = 0; c < errors.length; c++) {
      errors[c] = all[x / 8 + c] - this.exact[c];
      sum += errors[c];
    }
    const level = this.singular ? sum / errors.length : 0;
    let squares = 0;
    for (let c = 0; c < errors.length; c++) {
      errors[c] -= level;
      squares += errors[c] ** 2;
    }
    return Math.sqrt(squares / errors.length);
  }

  private solveExactly({ grid, diagonal, rowSum, upper, lower }: Matrix): Float64Array {
    const [correction, norm] = [this.heap.reals(grid.cells), this.heap.reals(1)];
    this.heap.all[norm / 8] = 1;
    const slot = (address: Address): Slot => ({ key: `${address}`, domain: 'cell', scratch: true });
    const rows = { diagonal: slot(diagonal), rowSum: slot(rowSum), residual: slot(this.b), norm: slot(norm) };
    const solvers = new LinearSolvers(this.mesh);
    const controls = { tolerance: 0, relTol: 1e-14, minIter: 0, maxIter: 2000 };
    const components = [{ name: 'x', ...rows, correction: slot(correction) }];
    solvers.bind(
      { kind: 'solve', field: 'x', controls, upper: slot(upper), lower: slot(lower), components },
      ({ key }) => Number(key),
    )();
    solvers.dispose();
    return this.heap.view(correction, grid.cells).slice();
  }
}

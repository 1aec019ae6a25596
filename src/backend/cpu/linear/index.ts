// Chooses a method for each solve. Every choice rests on counts, never on a clock, so that a run can be repeated exactly.
import type { Slot, Solve } from '../../../kernel/plan';
import type { SolveReport } from '../../backend';
import { type Address, Heap } from '../wasm/heap';
import { Krylov } from './krylov';
import { ladderFor, type Method } from './ladder';
import { coarsenMatrix, findResidual, isSymmetric, type Matrix, newMatrix } from './matrix';
import type { Mesh } from './mesh';
import { Progress } from './progress';
import { Relaxation, type System } from './relaxation';
import { Vectors } from './vectors';

const GAUSS_SEIDEL = -1;
/** How many sweeps Gauss-Seidel may take over each digit. */
const SWEEPS_PER_DIGIT = 5;
/** Where row sums are a smaller share of the diagonal, a symmetric matrix has smooth errors that only multigrid sees. */
const DOMINANT = 0.1;
const SINGULAR = 1e-18;
/** After this many solves on one rung, the rung below gets another try. */
const RETRY_AFTER = 50;

/** One component of one solve of the plan, and what has been learnt about it. */
interface Component extends System {
  readonly name: string;
  readonly given: Matrix;
  readonly norm: Address;
  readonly ladder: readonly Method[];
  /** Where on the ladder its next solve starts. */
  rung: number;
  solvesOnRung: number;
  /** `sum |rowSum| / sum |diagonal|`, for a symmetric matrix. */
  dominance: number;
  method: string;
}

export class LinearSolvers {
  private readonly mesh: Mesh;
  private readonly heap: Heap;
  private readonly vectors: Vectors;
  private readonly relaxation: Relaxation;
  private readonly krylov: Krylov;
  private readonly ladders = new Map<string, Method[]>();

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.heap = new Heap(mesh.heap);
    this.vectors = new Vectors(mesh.heap, mesh.grid.cells);
    this.relaxation = new Relaxation(mesh);
    this.krylov = new Krylov(mesh);
  }

  /** Returns what runs the solve, on whatever its slots then hold. */
  bind(solve: Solve, address: (slot: Slot) => Address): () => SolveReport[] {
    const { grid, withoutLoops } = this.mesh;
    const [upper, lower] = [address(solve.upper), address(solve.lower)];
    const components = solve.components.map(({ name, diagonal, rowSum, residual, norm, correction }): Component => {
      const given = { grid, upper, lower, diagonal: address(diagonal), rowSum: address(rowSum) };
      const matrix = withoutLoops ? newMatrix(this.heap, withoutLoops.grid, upper === lower) : given;
      const key = `${solve.field} ${upper === lower}`;
      const ladder = this.ladders.get(key) ?? ladderFor(this.heap, this.mesh, matrix);
      this.ladders.set(key, ladder);
      const system = { matrix, b: address(residual), x: address(correction), progress: new Progress(solve.controls) };
      return {
        ...system,
        name,
        given,
        norm: address(norm),
        ladder,
        rung: GAUSS_SEIDEL,
        solvesOnRung: 0,
        dominance: 1,
        method: '',
      };
    });
    return () => {
      this.solve(components);
      return components.map(({ progress, name, method }) => progress.report(solve.field, name, method));
    };
  }

  dispose(): void {
    this.heap.release();
  }

  private solve(components: readonly Component[]): void {
    let waiting: Component | undefined;
    for (const component of components) {
      this.begin(component);
      if (component.progress.finished || component.rung !== GAUSS_SEIDEL) continue;
      component.progress.allow(SWEEPS_PER_DIGIT);
      if (waiting) this.relaxation.solveTwo(waiting, component);
      waiting = waiting ? undefined : component;
    }
    if (waiting) this.relaxation.solveOne(waiting);
    for (const component of components) this.climb(component);
  }

  private begin(component: Component): void {
    const { vectors, heap } = this;
    const { given, matrix, b, x, progress } = component;
    if (this.mesh.withoutLoops) coarsenMatrix(heap, given, this.mesh.withoutLoops, matrix, 1);
    vectors.seal(b);
    vectors.seal(matrix.diagonal);
    vectors.seal(matrix.rowSum);
    vectors.clear(x);
    progress.start(vectors.sumAbs(b), heap.all[component.norm / 8]);
    if (++component.solvesOnRung % RETRY_AFTER === 0) component.rung = Math.max(component.rung - 1, GAUSS_SEIDEL);
    if (isSymmetric(matrix)) component.dominance = vectors.sumAbs(matrix.rowSum) / vectors.sumAbs(matrix.diagonal);
    if (component.dominance < DOMINANT) component.rung = Math.max(component.rung, 0);
    component.method = component.ladder[component.rung]?.name ?? 'symGaussSeidel';
  }

  /** Tries one method after another, each from where the last left off. */
  private climb(component: Component): void {
    const { matrix, x, progress, ladder } = component;
    for (let rung = Math.max(component.rung, 0); rung < ladder.length && !progress.finished; rung++) {
      const { name, krylov, patience, preconditioner } = ladder[rung];
      const inverse = preconditioner(matrix);
      if (!inverse) continue;
      const r = this.resume(component);
      if (progress.finished) break;
      if (rung !== component.rung) component.solvesOnRung = 0;
      component.rung = rung;
      component.method = name;
      inverse.prepare(matrix);
      progress.allow(patience);
      this.krylov[krylov](inverse, x, r, progress);
    }
  }

  /** Returns the residual of `x`, which goes back to zero if the last method made things worse. */
  private resume({ matrix, b, x, progress, dominance }: Component): Address {
    const { vectors } = this;
    const r = this.mesh.room('r');
    if (progress.current < progress.initial) findResidual(this.heap, matrix, b, x, r);
    else {
      if (progress.iterations > 0) vectors.clear(x);
      vectors.copy(r, b);
    }
    if (dominance < SINGULAR) {
      const imbalance = vectors.sum(r);
      vectors.shift(r, -imbalance / matrix.grid.cells);
      progress.unreachable = Math.abs(imbalance);
    }
    progress.current = vectors.sumAbs(r);
    return r;
  }
}

// Chooses a method for each solve. Every choice rests on counts, never on a clock, so that a run can be repeated exactly.
import type { Slot, Solve } from '../../../kernel/plan';
import type { SolveReport } from '../../backend';
import { type Address, Heap } from '../wasm/heap';
import { History } from './guess';
import { Krylov } from './krylov';
import { ladderFor, type Method } from './ladder';
import { coarsenMatrix, findResidual, isSymmetric, type Matrix, newMatrix, SINGULAR, type System } from './matrix';
import type { Mesh } from './mesh';
import { Progress } from './progress';
import { Relaxation } from './relaxation';
import { Vectors } from './vectors';

/** The rung below the ladder's first. */
const GAUSS_SEIDEL = -1;
/** How many sweeps Gauss-Seidel may take over each digit. */
const SWEEPS_PER_DIGIT = 5;
/** Where row sums are a smaller share of the diagonal, a symmetric matrix has smooth errors that only multigrid sees. */
const DOMINANT = 0.1;
/** Ahead of a wave, a solution tails off into numbers whose products are subnormal, which processors are slow at. */
const NEGLIGIBLE = 1e-30;
/** After this many solves on one rung, the rung below gets another try. */
const RETRY_AFTER = 50;

/** One component of one solve of the plan, and what has been learnt about it. */
interface Component extends System {
  readonly name: string;
  readonly given: Matrix;
  readonly norm: Address;
  readonly ladder: readonly Method[];
  readonly history: History;
  /** Where on the ladder its next solve starts. */
  rung: number;
  solvesOnRung: number;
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
    const { heap, mesh } = this;
    const [upper, lower] = [address(solve.upper), address(solve.lower)];
    const key = `${solve.field} ${upper === lower}`;
    const ladder = this.ladders.get(key) ?? ladderFor(heap, mesh, upper === lower);
    this.ladders.set(key, ladder);
    const components = solve.components.map(({ name, diagonal, rowSum, residual, norm, correction }): Component => {
      const given = { grid: mesh.grid, diagonal: address(diagonal), rowSum: address(rowSum), upper, lower };
      return {
        name,
        given,
        matrix: mesh.withoutLoops ? newMatrix(heap, mesh.withoutLoops.grid, upper === lower) : given,
        b: address(residual),
        x: address(correction),
        norm: address(norm),
        singular: false,
        progress: new Progress(solve.controls),
        ladder,
        history: new History(heap, mesh.grid.cells),
        rung: GAUSS_SEIDEL,
        solvesOnRung: 0,
      };
    });
    return () => {
      this.solve(components);
      return components.map(({ progress, name, rung }) =>
        progress.report(solve.field, name, rung === GAUSS_SEIDEL ? 'symGaussSeidel' : ladder[rung].name),
      );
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
    for (const component of components) {
      if (!component.progress.finished) this.climb(component);
      if (component.progress.iterations > 0) this.vectors.dropBelow(NEGLIGIBLE, component.x);
    }
  }

  private begin(component: Component): void {
    const { vectors, heap } = this;
    const { given, matrix, b, x, progress } = component;
    if (this.mesh.withoutLoops) coarsenMatrix(heap, given, this.mesh.withoutLoops, matrix);
    vectors.seal(b);
    vectors.seal(matrix.diagonal);
    vectors.seal(matrix.rowSum);
    vectors.clear(x);
    progress.start(vectors.sumAbs(b), heap.all[component.norm / 8]);
    if (++component.solvesOnRung % RETRY_AFTER === 0) component.rung = Math.max(component.rung - 1, GAUSS_SEIDEL);
    if (!isSymmetric(matrix)) return;
    const dominance = vectors.sumAbs(matrix.rowSum) / vectors.sumAbs(matrix.diagonal);
    if (dominance < DOMINANT) component.rung = Math.max(component.rung, 0);
    component.singular = dominance < SINGULAR;
  }

  /** Tries one method after another, each from where the last left off. */
  private climb(component: Component): void {
    const { matrix, b, x, progress, ladder, history } = component;
    const r = this.mesh.room('r');
    let begun = progress.iterations > 0 || history.guess(b, x);
    for (let rung = Math.max(component.rung, 0); rung < ladder.length; rung++, begun = true) {
      const { krylov, patience, preconditioner } = ladder[rung];
      const inverse = preconditioner(matrix);
      if (!inverse) continue;
      if (rung !== component.rung) component.solvesOnRung = 0;
      component.rung = rung;
      inverse.prepare(matrix);
      this.resume(component, r, begun);
      progress.allow(patience);
      this.krylov[krylov](inverse, component, r);
      if (progress.finished) break;
    }
    history.remember(b, x, r);
  }

  /** Finds the residual of `x`, which goes back to zero if it is no better than that. */
  private resume({ matrix, b, x, progress, singular }: Component, r: Address, begun: boolean): void {
    const { vectors } = this;
    if (begun) findResidual(this.heap, matrix, b, x, r);
    progress.current = begun ? vectors.sumAbs(r) : Infinity;
    if (!(progress.current < progress.initial)) {
      vectors.clear(x);
      vectors.copy(r, b);
      progress.current = progress.initial;
    }
    if (singular) progress.unreachable = Math.abs(vectors.removeMean(r));
  }
}

// Chooses the method for one solve of a plan, and learns from how it goes.
import type { Solve } from '../../../kernel/plan';
import type { SolveReport } from '../../backend';
import type { LogRecord } from '../control';
import type { Dispatch } from '../dispatch';
import { Forecast } from '../forecast';
import { biCgStab, conjugateGradient, jacobi, type Method, MOST_COMPONENTS } from './methods';
import type { Workspace } from './workspace';

/** As in solve.wgsl. */
const RELATIVE_FLOOR = 3e-7;
const ABSOLUTE_FLOOR = 1e-9;
const FIRST_GUESS = 8;

/** Beyond this many of Jacobi's iterations, multigrid is the cheaper way to gain so many decades. */
const jacobiAllowance = (decades: number): number => 16 + 8 * decades;

/** The components that are solved at once, with their own count of iterations. */
export interface Part {
  readonly method: Method;
  readonly forecast: Forecast;
}

export class Solver {
  parts: readonly Part[] = [];
  private readonly workspace: Workspace;
  private readonly solve: Solve;
  private usesJacobi: boolean;

  /** One solver for each group of components that Jacobi's kernels can take together. */
  static allFor(workspace: Workspace, solve: Solve): Solver[] {
    return Array.from({ length: Math.ceil(solve.components.length / MOST_COMPONENTS) }, (_, group) => {
      const components = solve.components.slice(group * MOST_COMPONENTS, (group + 1) * MOST_COMPONENTS);
      return new Solver(workspace, { ...solve, components });
    });
  }

  private constructor(workspace: Workspace, solve: Solve) {
    this.workspace = workspace;
    this.solve = solve;
    this.usesJacobi = solve.upper.key !== solve.lower.key;
    this.adopt(this.usesJacobi ? [jacobi(workspace, solve)] : this.forEachComponent(conjugateGradient));
  }

  get dispatches(): Dispatch[] {
    return this.parts.flatMap(({ method }) => [...method.begin, ...method.iteration, method.finish]);
  }

  /** Whether Jacobi's method, having got as far as `record`, should give way to multigrid. */
  isTooSlow(record: LogRecord): boolean {
    if (!this.usesJacobi || record.outcome === 'diverged') return false;
    const { decades, iterations } = this.outlook(record);
    const atRate = record.outcome === 'unfinished' ? iterations : record.iterations;
    // Convection gains little until it has crossed the cells that matter, so an early rate says too little.
    const tried = record.iterations >= jacobiAllowance(0) || !Number.isFinite(atRate);
    return tried && !(atRate <= jacobiAllowance(decades));
  }

  strengthen(): void {
    if (!this.usesJacobi) return;
    this.adopt(this.forEachComponent(biCgStab));
    this.usesJacobi = false;
  }

  /** How many more iterations to encode for an unfinished solve. */
  stillNeeded(record: LogRecord): number {
    const more = 1.25 * (this.outlook(record).iterations - record.iterations) + 3;
    return Math.ceil(Math.min(more, 2 * record.iterations + 8));
  }

  reports({ method }: Part, record: LogRecord): SolveReport[] {
    const { field, controls } = this.solve;
    return method.components.map(({ name }, k) => {
      const [initialResidual, finalResidual] = [record.initial[k], record.residual[k]];
      const converged = finalResidual <= Math.max(controls.tolerance, controls.relTol * initialResidual);
      const outcome = record.outcome as SolveReport['outcome'];
      return {
        ...{ field, component: name, method: method.name, initialResidual, finalResidual },
        iterations: initialResidual === 0 ? 0 : record.iterations,
        outcome: converged && outcome !== 'diverged' ? 'converged' : outcome,
      };
    });
  }

  /** For the slowest component: the decades it must gain in all, and the iterations that takes at its rate so far. */
  private outlook(record: LogRecord): { decades: number; iterations: number } {
    const { tolerance, relTol } = this.solve.controls;
    let [decades, iterations] = [0, record.iterations];
    for (const [k, initial] of record.initial.entries()) {
      const goal = Math.max(tolerance, ABSOLUTE_FLOOR, Math.max(relTol, RELATIVE_FLOOR) * initial);
      const [wanted, gained] = [goal, record.residual[k]].map((residual) => Math.log10(initial / residual));
      decades = Math.max(decades, wanted);
      if (record.residual[k] <= goal) continue;
      iterations = Math.max(iterations, gained > 0 && wanted > 0 ? (record.iterations * wanted) / gained : Infinity);
    }
    return { decades, iterations };
  }

  private forEachComponent(method: (workspace: Workspace, solve: Solve) => Method): Method[] {
    return this.solve.components.map((component) => method(this.workspace, { ...this.solve, components: [component] }));
  }

  private adopt(methods: readonly Method[]): void {
    this.parts = methods.map((method) => ({ method, forecast: new Forecast(FIRST_GUESS) }));
  }
}

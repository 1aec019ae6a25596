// Flattens a plan into a list that can be entered anywhere, as it must be to resume after a halt.
import repeat from '../../../shaders/repeat.wgsl?raw';
import type { Operation, Repeat } from '../../kernel/plan';
import type { Dispatch } from './dispatch';
import { Forecast } from './forecast';
import { Solver } from './linear/solver';
import type { Workspace } from './linear/workspace';
import type { Sweeps } from './sweep';

export interface LoopEnd {
  readonly kind: 'loopEnd';
  /** The first step of the body. */
  readonly start: number;
  readonly count: number;
  readonly forecast: Forecast;
  /** The test of a loop that may stop early, for each thing that can follow it. */
  readonly tests?: Readonly<Record<'more' | 'pause' | 'last', Dispatch>>;
}

export type Step =
  | { readonly kind: 'sweep'; readonly dispatches: readonly Dispatch[] }
  | { readonly kind: 'solve'; readonly solver: Solver }
  | LoopEnd;

export function flatten(operations: readonly Operation[], sweeps: Sweeps, workspace: Workspace): Step[] {
  const steps: Step[] = [];

  function addLoop({ count, until, body }: Repeat): void {
    const start = steps.length;
    body.forEach(add);
    const [more, pause, last] = [0, 1, 2].map((next) => ({
      kernel: { source: repeat, entryPoint: 'endPass' },
      groups: 1,
      parameters: [steps.length, until ? workspace.memory.packed(until) : 0, next],
      bytes: 0,
    }));
    steps.push({ kind: 'loopEnd', start, count, forecast: new Forecast(2), tests: until && { more, pause, last } });
  }

  function add(operation: Operation): void {
    if (operation.kind === 'sweep') steps.push({ kind: 'sweep', dispatches: sweeps.dispatchesOf(operation) });
    else if (operation.kind === 'solve')
      for (const solver of Solver.allFor(workspace, operation)) steps.push({ kind: 'solve', solver });
    else if (operation.count > 0) addLoop(operation);
  }

  operations.forEach(add);
  return steps;
}

export function dispatchesOf(step: Step): readonly Dispatch[] {
  if (step.kind === 'loopEnd') return Object.values(step.tests ?? {});
  return step.kind === 'sweep' ? step.dispatches : step.solver.dispatches;
}

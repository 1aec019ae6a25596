import { memoise } from '../../post/domain';
import { type Flow, frozen } from '../../post/flow';
import type { Simulation } from '../../simulation/types';

const latestOf = memoise((_: Simulation): { key?: string; flow?: Flow } => ({}));

/** Reads `exact(U)` and `error(U)` as well. The references load only when one is asked for. */
export function withExactFields(flow: Flow): Flow {
  const read: Flow['read'] = async (expression) =>
    /^(exact|error)\(\w+\)$/.test(expression)
      ? (await import('../../post/references/exactFields')).readExact(flow, expression)
      : flow.read(expression);
  return { ...flow, read };
}

/** In the worker: the flow as it is now. Tasks share what they read until the time or the page's `revision` moves. */
export function presentFlow(simulation: Simulation, revision: number): Flow {
  const latest = latestOf(simulation);
  const key = `${simulation.time} ${revision}`;
  if (latest.key !== key || latest.flow?.files !== simulation.files) {
    Object.assign(latest, { key, flow: frozen(withExactFields(frozen(simulation))) });
  }
  return latest.flow as Flow;
}

import { requestGpu } from '../../backend/gpu';
import type { CaseFiles } from '../../foam/caseFiles';
import type { TaskContext } from '../../simulation/worker/protocol';
import { measure } from './measure';
import type { Machine, Measurement } from './report';

export async function describeMachine(_: TaskContext): Promise<Machine> {
  const found = await requestGpu(navigator.gpu);
  const adapter = found.adapter ? found.description : `none (${found.reason})`;
  return { browser: navigator.userAgent, adapter, emulated: found.adapter?.hardware === false };
}

export function measureCavity(_: TaskContext, cavity: CaseFiles, side: number): Promise<Measurement> {
  return measure(cavity, side, navigator.gpu);
}

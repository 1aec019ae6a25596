import type { SolveReport } from '../../backend/backend';
import type { StepReport } from '../../simulation/types';
import { formatNumber } from '../controls/format';

const OUTCOMES: Record<SolveReport['outcome'], string> = {
  converged: '',
  stagnated: ' (at the limit of precision)',
  maxIter: ' (stopped at maxIter)',
  diverged: ' (diverged)',
};

function solveLine({
  method,
  field,
  component,
  initialResidual,
  finalResidual,
  iterations,
  outcome,
}: SolveReport): string {
  const residuals = `Initial residual = ${formatNumber(initialResidual)}, Final residual = ${formatNumber(finalResidual)}`;
  return `${method}:  Solving for ${field}${component}, ${residuals}, No Iterations ${iterations}${OUTCOMES[outcome]}`;
}

export function stepLines({ time, courant, solves, continuity, notices }: StepReport): string[] {
  return [
    `Time = ${formatNumber(time, 6)}`,
    ...(courant ? [`Courant Number mean: ${formatNumber(courant.mean)} max: ${formatNumber(courant.max)}`] : []),
    ...solves.map(solveLine),
    ...(continuity ? [`time step continuity errors : sum local = ${formatNumber(continuity.local)}`] : []),
    ...notices.map(({ message }) => message),
  ];
}

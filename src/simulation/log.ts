import type { SolveReport } from '../backend/backend';
import { formatProblem, type Problem } from '../foam/problem';
import { formatNumber } from '../foam/textBuffer';
import type { StepReport } from './types';

const LABELS = { error: 'Error', warning: 'Warning', notice: 'Notice' } as const;

export const formatLabelled = (problem: Problem): string => `${LABELS[problem.severity]}: ${formatProblem(problem)}`;

function formatSolve({ method, component, initialResidual, finalResidual, iterations }: SolveReport): string {
  const residuals = `Initial residual = ${formatNumber(initialResidual)}, Final residual = ${formatNumber(finalResidual)}`;
  return `${method}:  Solving for ${component}, ${residuals}, No Iterations ${iterations}`;
}

/** The lines of one step in OpenFOAM's wording, so that tools which read its logs read these. */
export function formatStep(report: StepReport, timeName = formatNumber(report.time)): string[] {
  const { courant, solves, continuity, notices } = report;
  const lines = [`Time = ${timeName}`, ''];
  if (courant) lines.push(`Courant Number mean: ${formatNumber(courant.mean)} max: ${formatNumber(courant.max)}`);
  lines.push(...solves.map(formatSolve));
  if (continuity) {
    const [local, global, cumulative] = [continuity.local, continuity.global, continuity.cumulative].map((x) =>
      formatNumber(x),
    );
    lines.push(`time step continuity errors : sum local = ${local}, global = ${global}, cumulative = ${cumulative}`);
  }
  return [...lines, ...notices.map(formatLabelled)];
}

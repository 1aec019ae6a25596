// Reads the outcome of a step: convergence, and things that the user should be told once.
import type { SolveReport } from '../backend/backend';
import type { Problem } from '../foam/problem';
import { algorithmSettings } from '../solvers/algorithm';
import type { Model } from './model';

/** Whether each field under SIMPLE's `residualControl` began this iteration below its limit. */
export function hasConverged({ region, definition }: Model, solves: readonly SolveReport[]): boolean {
  // Dye needs the iterations to go on, since they are what moves it.
  if (definition.algorithm.name !== 'SIMPLE' || region.stored.has('dye')) return false;
  const control = algorithmSettings(region, 'SIMPLE').optionalDict('residualControl');
  const firsts = solves.filter(
    (solve, k) =>
      solves.findIndex(({ field, component }) => field === solve.field && component === solve.component) === k,
  );
  const met = firsts.flatMap(({ field, initialResidual }) => {
    const entry = control?.find(field);
    return entry ? [initialResidual < (entry.dictionary?.scalar('tolerance') ?? entry.read().scalar())] : [];
  });
  return met.length > 0 && met.every(Boolean);
}

export function solverNotices(solves: readonly SolveReport[]): Problem[] {
  return solves.flatMap(({ field, outcome }): Problem[] => {
    if (outcome === 'stagnated')
      return [
        {
          severity: 'notice',
          message:
            'A tolerance in fvSolution is below what round-off allows, so such solves end when they stop improving.',
        },
      ];
    if (outcome !== 'maxIter') return [];
    return [
      {
        severity: 'warning',
        message: `A solve for '${field}' reached maxIter before its tolerance.`,
        remedy: 'Raise maxIter, or reduce the time step.',
      },
    ];
  });
}

import { caseOf } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { ifReadable } from '../../foam/problem';
import { applications } from '../../simulation/applications';
import type { SolverDefinition } from '../../solvers/definition';
import { turbulenceModels } from '../../solvers/turbulence';
import type { TurbulenceDefinition } from '../../solvers/turbulence/model';

export function solverOf(files: CaseFiles): SolverDefinition | undefined {
  return applications.find(ifReadable(() => caseOf(files).application().name) ?? '');
}

export function turbulenceOf(files: CaseFiles): TurbulenceDefinition | undefined {
  if (!solverOf(files)?.models?.includes('turbulence')) return undefined;
  return turbulenceModels.find(ifReadable(() => caseOf(files).turbulence().model) ?? '');
}

/** Where this case keeps the dictionary that is usually at `usualPath`. */
export function pathIn(files: CaseFiles, usualPath: string): string {
  return caseOf(files).pathOf(usualPath.split('/').at(-1) ?? '') ?? usualPath;
}

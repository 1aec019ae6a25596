import type { CaseFiles } from '../foam/caseFiles';
import { FoamCase } from '../foam/foamCase';
import { ProblemList } from '../foam/problem';

/** Whether the case holds time folders after its first. */
export const hasResults = (files: CaseFiles): boolean => new FoamCase(files).times().length > 1;

/** Keeps only the time folders that a run needs: the first, and the one that it starts from. */
export function withoutResults(files: CaseFiles): CaseFiles {
  const foamCase = new FoamCase(files);
  const start = new ProblemList().attempt(() => foamCase.startTime().name);
  const results = new Set(
    foamCase
      .times()
      .slice(1)
      .map(({ name }) => name)
      .filter((name) => name !== start),
  );
  return new Map([...files].filter(([path]) => !results.has(path.split('/')[0])));
}

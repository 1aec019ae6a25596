import type { CaseFiles } from '../foam/caseFiles';
import { setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import type { ProblemList } from '../foam/problem';
import { ifReadable } from '../foam/problem';
import { formatNumber } from '../mesh/block/grading';
import { scaleCounts } from './blocks/spacing';
import { editBlocks } from './editMesh';

/** The time step that keeps the Courant number, or undefined where time only counts iterations. */
export function matchingTimeStep(foamCase: FoamCase, factor: number): number | undefined {
  return ifReadable(() => {
    const schemes = foamCase.dictionary('fvSchemes');
    const { name } = foamCase.application();
    const scheme = schemes
      .optionalDict(name === 'solidDisplacementFoam' ? 'd2dt2Schemes' : 'ddtSchemes')
      ?.find('default');
    if (name === 'potentialFoam' || /simpleFoam$/i.test(name) || scheme?.text.includes('steadyState')) return undefined;
    return Number(formatNumber(foamCase.dictionary('controlDict').scalar('deltaT') / factor));
  });
}

/** Divides the time step by `factor`, and keeps the times at which results are written. */
export function refineTimeStep(files: CaseFiles, factor: number): CaseFiles {
  const foamCase = new FoamCase(files);
  const deltaT = matchingTimeStep(foamCase, factor);
  if (deltaT === undefined) return files;
  const control = foamCase.dictionary('controlDict');
  const result = setEntry(files, control.name, ['deltaT'], String(deltaT));
  if (control.word('writeControl', 'timeStep') !== 'timeStep' || !control.has('writeInterval')) return result;
  const steps = Math.max(1, Math.round(control.scalar('writeInterval') * factor));
  return setEntry(result, control.name, ['writeInterval'], String(steps));
}

/** Multiplies the cell counts in every direction that is solved. */
export function refineCase(
  files: CaseFiles,
  factor: number,
  { timeStep = true, notices }: { timeStep?: boolean; notices?: ProblemList } = {},
): CaseFiles {
  const result = editBlocks(files, scaleCounts(factor), notices);
  return timeStep ? refineTimeStep(result, factor) : result;
}

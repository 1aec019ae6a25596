import { withSettings } from '../edit/choices';
import type { CaseFiles } from '../foam/caseFiles';
import type { Step } from './lesson';

/** The case once these steps have each made their changes to it. */
export function afterSteps(given: CaseFiles, steps: readonly Step[]): CaseFiles {
  let files = given;
  for (const step of steps) files = withSettings(new Map([...files, ...step.files]), step.settings);
  return files;
}

import type { CaseFiles } from '../../foam/caseFiles';
import { setEntry } from '../../foam/edit';
import { FoamCase } from '../../foam/foamCase';
import type { ProblemList } from '../../foam/problem';
import { distance, dot, norm, times } from '../../mesh/vec3';
import { flattened, uniformVector } from './conditions';
import { caseFields, conditionOf, typeOf } from './fields';
import { fieldNamed, velocityOn } from './kinds';
import type { CasePatch } from './patches';

/** Turns the velocity of each moving wall that an edit has tilted, so that it still slides along itself. */
export function withWallsSliding(
  files: CaseFiles,
  before: readonly CasePatch[],
  after: readonly CasePatch[],
  notices?: ProblemList,
): CaseFiles {
  let result = files;
  for (const patch of after) {
    const [old, normal] = [before.find(({ name }) => name === patch.name)?.meanNormal, patch.meanNormal];
    if (patch.type !== 'wall' || !old || !normal || distance(old, normal) < 1e-12) continue;
    const fields = caseFields(new FoamCase(result));
    const [field, velocity] = [fieldNamed(fields, 'U'), velocityOn(fields, patch)];
    if (!field || !velocity || typeOf(conditionOf(field, patch)) !== 'fixedValue') continue;
    const [slid, slides] = [old, normal].map((own) => Math.abs(dot(velocity, own)) <= 1e-10 * norm(velocity));
    if (!slid || slides) continue;
    const turned = uniformVector(times(flattened(velocity, normal), norm(velocity)));
    result = setEntry(result, field.path, ['boundaryField', patch.name, 'value'], turned);
    notices?.add({ severity: 'notice', message: `The velocity of '${patch.name}' has turned with it.` });
  }
  return result;
}

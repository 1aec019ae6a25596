import type { CaseFiles } from '../../foam/caseFiles';
import { FoamCase } from '../../foam/foamCase';
import { CONSTRAINT_TYPES } from '../../mesh/patchTypes';
import { type Scales, scalesOf } from '../scales';
import { conditionFor } from './conditions';
import { type CaseField, caseFields, conditionOf, typeOf, writeCondition } from './fields';
import { type Kind, kindOf } from './kinds';
import { type CasePatch, casePatches } from './patches';

/** Whether a field has no condition on a patch, or one that the patch's type rules out. */
export function lacksCondition(field: CaseField, patch: CasePatch): boolean {
  const type = typeOf(conditionOf(field, patch));
  if (!type) return true;
  return type !== patch.type && [type, patch.type].some((either) => CONSTRAINT_TYPES.includes(either));
}

interface Choice {
  /** Which entries to write. By default, those that are lacking. */
  readonly where?: (field: CaseField, patch: CasePatch) => boolean;
  /** By the name of the patch. Others keep the kind that they have. */
  readonly kinds?: ReadonlyMap<string, Kind>;
  readonly speed?: number;
}

/** Writes the conditions that go with each patch's kind. */
export function applyKinds(files: CaseFiles, { where = lacksCondition, kinds, speed }: Choice = {}): CaseFiles {
  const foamCase = new FoamCase(files);
  const [fields, patches] = [caseFields(foamCase), casePatches(foamCase)];
  let scales: Scales | undefined;
  let result = files;
  for (const patch of patches) {
    const leaders = fields.filter((field) => !lacksCondition(field, patch) || ['U', 'D'].includes(field.name));
    const isFresh = leaders.some((field) => lacksCondition(field, patch));
    const kind = kinds?.get(patch.name) ?? kindOf(isFresh ? [] : leaders, patch);
    for (const field of fields.filter((candidate) => where(candidate, patch))) {
      scales ??= scalesOf(foamCase, fields, patches, speed);
      result = writeCondition(result, field.path, patch.name, conditionFor(kind, field, patch, scales));
    }
  }
  return result;
}

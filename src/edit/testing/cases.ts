import type { CaseFiles } from '../../foam/caseFiles';
import { FoamCase } from '../../foam/foamCase';
import { loadMesh } from '../../mesh/loadMesh';
import { caseFields, conditionOf } from '../boundary/fields';
import { kindOf } from '../boundary/kinds';
import { casePatches } from '../boundary/patches';
import { caseFromTemplate, type NewCase } from '../new/fromTemplate';
import { completeCase } from '../newCase';
import { readMeshText } from '../text/meshText';

export const DICT = 'system/blockMeshDict';

export const small = (template: string, more: Partial<NewCase> = {}) =>
  caseFromTemplate({ template, values: { cells: 4 }, ...more });
export const caseWith = (dictionary: string) => completeCase(new Map([[DICT, dictionary]]));
export const meshed = (files: CaseFiles) => loadMesh(new FoamCase(files));
export const layoutOf = (files: CaseFiles) => readMeshText(files).description;
export const volumeOf = (files: CaseFiles) => meshed(files).geometry.cellVolumes.reduce((a, b) => a + b);

/** Each field's condition on a patch, on one line. */
export function conditionsOn(files: CaseFiles, name: string) {
  const foamCase = new FoamCase(files);
  const [patch] = casePatches(foamCase).filter((own) => own.name === name);
  return Object.fromEntries(caseFields(foamCase).map((field) => [field.name, conditionOf(field, patch)?.toString()]));
}

export function kindsIn(files: CaseFiles) {
  const foamCase = new FoamCase(files);
  return Object.fromEntries(casePatches(foamCase).map((patch) => [patch.name, kindOf(caseFields(foamCase), patch)]));
}

/** A channel with comments, variables, a formula and an odd layout. */
export const WRITTEN_BY_HAND = `// A channel.
convertToMeters 0.1;
length 4; // along x
half   0.5;
depth  #eval{ $half/5 };
n      4;

vertices
(
    (0       -$half 0) // lower left
    ($length -$half 0)
    ($length  $half 0)
    (0.0      $half 0)
    (0 -$half $depth) ($length -$half $depth) ($length $half $depth) (0.0 $half $depth)
);

blocks ( hex (0 1 2 3  4 5 6 7) ($n $n 1) /* even */ simpleGrading (1 1 1) );

boundary
(
    inlet  { type patch; faces ((0 4 7 3)); } // from the left
    outlet { type patch; faces 1((1 2 6 5)); }
    walls  { type wall;  faces ((0 1 5 4) (3 7 6 2)); }
);
`;

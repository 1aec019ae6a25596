// What the panels and the overlay know of the open case. It is worked out once for each version of the files.

import { type Layout, type OuterSide, outerSides, type Slab, slabOf, thinAxes } from '../../edit/blocks/layout';
import { type CaseField, caseFields } from '../../edit/boundary/fields';
import { type Kind, kindOf } from '../../edit/boundary/kinds';
import { type CasePatch, casePatches } from '../../edit/boundary/patches';
import { caseOf } from '../../edit/entries';
import { readMeshText } from '../../edit/text/meshText';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Dictionary } from '../../foam/dictionary';
import { ifReadable, type Problem, ProblemList } from '../../foam/problem';
import { checkSize } from '../../mesh/block/blockMesh';
import { hasArea } from '../../mesh/block/topology';
import { hasPolyMesh } from '../../mesh/polyMeshFiles';
import { memoise } from '../../post/domain';

export interface Blocks {
  readonly files: CaseFiles;
  readonly dictionary: Dictionary;
  readonly layout: Layout;
  readonly slab: Slab | undefined;
  readonly thin: readonly (readonly boolean[])[];
  /** The outer sides that can be seen and picked: in 2D, all but the front and back. */
  readonly sides: readonly OuterSide[];
}

/** `blocks` is missing where the case has a ready mesh, or its blockMeshDict cannot be read. */
export const blocksOf = memoise((files: CaseFiles): { blocks?: Blocks; problems: readonly Problem[] } => {
  const problems = new ProblemList();
  const read = (): Blocks => {
    const { dictionary, description: layout } = readMeshText(files);
    checkSize(layout);
    const slab = slabOf(layout);
    const sides = outerSides(layout).filter(
      ({ block, side, vertices }) => hasArea(vertices) && slab?.axes[block] !== side >> 1,
    );
    return { files, dictionary, layout, slab, thin: thinAxes(layout), sides };
  };
  return { blocks: hasPolyMesh(files) ? undefined : problems.attempt(read), problems: problems.all };
});

export interface KindedPatch extends CasePatch {
  readonly kind: Kind;
}

export interface Boundaries {
  readonly fields: readonly CaseField[];
  readonly patches: readonly KindedPatch[];
}

export const boundariesOf = memoise((files: CaseFiles): Boundaries => {
  const foamCase = caseOf(files);
  const fields = caseFields(foamCase);
  const patches = ifReadable(() => casePatches(foamCase)) ?? [];
  return { fields, patches: patches.map((patch) => ({ ...patch, kind: kindOf(fields, patch) })) };
});

export const patchNameOf = ({ layout }: Blocks, { patch }: OuterSide): string => (patch ?? layout.defaultPatch).name;

/** The unit of the numbers in `vertices`. */
export function lengthUnit({ scale: [x, y, z] }: Layout): string {
  if (x !== y || y !== z) return '';
  return (
    new Map([
      [1, 'm'],
      [0.01, 'cm'],
      [0.001, 'mm'],
    ]).get(x) ?? `× ${x} m`
  );
}

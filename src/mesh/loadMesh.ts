import type { FoamCase } from '../foam/foamCase';
import { CaseError, fail, type Problem } from '../foam/problem';
import { blockMesh, type CheckedBlocks, checkBlocks } from './block/blockMesh';
import { readBlockMeshDict } from './block/blockMeshDict';
import { cellsIn } from './block/description';
import { emptyProblems } from './emptyChecks';
import { computeGeometry } from './geometry';
import { patchProblems } from './patchChecks';
import type { Geometry, PolyMesh } from './polyMesh';
import { hasPolyMesh, readPolyMesh } from './polyMeshFiles';
import { vectorAt } from './vec3';

export interface MeasuredMesh {
  readonly mesh: PolyMesh;
  readonly geometry: Geometry;
}

export interface InspectedMesh extends MeasuredMesh {
  /** Errors that leave a mesh fit to write and to draw, but not to solve on. */
  readonly faults: readonly Problem[];
}

function volumeProblems({ cellVolumes, cellCentres }: Geometry, checked?: CheckedBlocks): Problem[] {
  const cell = cellVolumes.findIndex((volume) => !(volume > 0 && volume < Infinity));
  if (cell < 0) return [];
  const count = cellVolumes.reduce((sum, volume) => (volume > 0 && volume < Infinity ? sum : sum + 1), 0);
  const blocks = checked?.description.blocks ?? [];
  let end = 0;
  const block = blocks.findIndex((candidate) => {
    end += cellsIn(candidate);
    return cell < end;
  });
  const place = vectorAt(cellCentres, cell).map((value) => Number(value.toPrecision(3)));
  const which = count > 1 ? `${count} cells are inside out or flat. The first is` : 'A cell is inside out or flat';
  return [
    {
      severity: 'error',
      message: `${which}${block < 0 ? '' : ` in block ${block},`} near (${place.join(' ')}).`,
      remedy: block < 0 ? 'Make the mesh again.' : 'Keep each corner of the block convex, and its edges from crossing.',
      source: blocks[block]?.source,
      subject: { cell, blocks: block < 0 ? undefined : [block] },
    },
  ];
}

function blocksOf(foamCase: FoamCase): CheckedBlocks {
  const dictionary =
    foamCase.optional('blockMeshDict') ??
    fail('The case has no mesh.', undefined, 'Add system/blockMeshDict, or a ready mesh in constant/polyMesh.');
  return checkBlocks(readBlockMeshDict(dictionary, foamCase.notices), foamCase.notices);
}

/** A case's ready `constant/polyMesh`, or else the mesh of its blockMeshDict. Throws only if there can be no mesh. */
export function inspectMesh(foamCase: FoamCase): InspectedMesh {
  const blocks = hasPolyMesh(foamCase.files) ? undefined : blocksOf(foamCase);
  const mesh = blocks ? blockMesh(blocks) : readPolyMesh(foamCase.files);
  const geometry = computeGeometry(mesh);
  const faults = [
    ...volumeProblems(geometry, blocks),
    ...emptyProblems(mesh, geometry, blocks),
    ...patchProblems(mesh, geometry),
  ];
  return { mesh, geometry, faults };
}

/** A case's mesh, fit to solve on. */
export function loadMesh(foamCase: FoamCase): MeasuredMesh {
  const { mesh, geometry, faults } = inspectMesh(foamCase);
  if (faults.length > 0) throw new CaseError(faults);
  return { mesh, geometry };
}

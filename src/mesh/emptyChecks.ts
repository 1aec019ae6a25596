import type { Problem } from '../foam/problem';
import type { CheckedBlocks } from './block/blockMesh';
import { formatLabels, type Side, verticesOfSide } from './block/topology';
import type { Geometry, PolyMesh } from './polyMesh';
import { cross, minus, unit, type Vec3, vectorAt } from './vec3';

const MOST_LISTED = 12;

/** The coordinate axis that a normal lies along, or -1. */
const axisAlong = (normal: Vec3): number => unit(normal).findIndex((component) => Math.abs(component) > 1 - 1e-6);

/** For each axis, whether every cell has an empty face on both its sides. */
function thinAxes({ patches, cellCount }: PolyMesh, { faceAreas }: Geometry): boolean[] {
  const counts = [0, 0, 0];
  for (const { type, start, size } of patches) {
    if (type !== 'empty') continue;
    for (let face = start; face < start + size; face++) {
      const axis = axisAlong(vectorAt(faceAreas, face));
      if (axis >= 0) counts[axis]++;
    }
  }
  return counts.map((count) => count === 2 * cellCount);
}

function unassignedProblem({ description, topology }: CheckedBlocks, thin: readonly boolean[]): Problem | undefined {
  const { blocks, vertices, defaultPatch } = description;
  const isStray = (side: Side): boolean => {
    const [a, b, c, d] = verticesOfSide(blocks, side).map((label) => vertices[label]);
    return !thin[axisAlong(cross(minus(c, a), minus(d, b)))];
  };
  const strays = defaultPatch.type === 'empty' ? topology.unassigned.filter(isStray) : [];
  if (strays.length === 0) return undefined;
  const listed = strays.slice(0, MOST_LISTED).map((side) => formatLabels(verticesOfSide(blocks, side)));
  const more = strays.length > MOST_LISTED ? ` and ${strays.length - MOST_LISTED} more` : '';
  return {
    severity: 'error',
    message: `No patch lists the ${strays.length > 1 ? 'faces' : 'face'} ${listed.join(' ')}${more}. Only the front and back of a mesh one cell thick may be left out.`,
    remedy: "Add them to a patch in 'boundary', or write 'defaultPatch { name walls; type wall; }'.",
    source: defaultPatch.source,
    subject: { blocks: [...new Set(strays.map(({ block }) => block))], patch: defaultPatch.name },
  };
}

/** Empty faces that are not the front and back of a mesh one cell thick. */
export function emptyProblems(mesh: PolyMesh, geometry: Geometry, blocks?: CheckedBlocks): Problem[] {
  const empties = mesh.patches.filter(({ type }) => type === 'empty');
  const faceCount = empties.reduce((sum, { size }) => sum + size, 0);
  const droppedAxes = geometry.solvedDirections.filter((isSolved) => !isSolved).length;
  if (faceCount === 2 * droppedAxes * mesh.cellCount) return [];

  const thin = thinAxes(mesh, geometry);
  const unassigned = blocks && unassignedProblem(blocks, thin);
  const problems = empties.flatMap(({ name, start, size, source }): Problem[] => {
    let face = start;
    while (face < start + size && thin[axisAlong(vectorAt(geometry.faceAreas, face))]) face++;
    if (face === start + size || name === unassigned?.subject?.patch) return [];
    const message = `The empty patch '${name}' is not the front or back of a mesh that is one cell thick along x, y or z.`;
    const remedy = 'For 2D, make both flat sides empty, with one cell between them. For 3D, give it another type.';
    return [{ severity: 'error', message, remedy, source, subject: { patch: name } }];
  });
  return unassigned ? [unassigned, ...problems] : problems;
}

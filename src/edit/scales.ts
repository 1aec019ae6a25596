import type { FoamCase } from '../foam/foamCase';
import { ifReadable } from '../foam/problem';
import { readBlockMeshDict } from '../mesh/block/blockMeshDict';
import { axisOfEdge, HEX_EDGES } from '../mesh/block/hex';
import { inspectMesh } from '../mesh/loadMesh';
import { hasPolyMesh } from '../mesh/polyMeshFiles';
import { boundsOf, minus, norm, type Vec3, vectorAt } from '../mesh/vec3';
import { slabOf, thinAxes } from './blocks/layout';
import { edgeCellSizes, inMetres } from './blocks/spacing';
import { type CaseField, conditionOf, uniformOf } from './boundary/fields';
import { fieldNamed, velocityOn } from './boundary/kinds';
import type { CasePatch } from './boundary/patches';

export const SOUND_IN_AIR = 347;

interface Sizes {
  /** In metres: the least and the greatest extent, and the smallest cell, in the directions that are solved. */
  readonly length: number;
  readonly longest: number;
  readonly cell: number;
  readonly solved: readonly boolean[];
}

/** The sizes and the kind of flow from which sound values are chosen. */
export interface Scales extends Sizes {
  readonly speed: number;
  /** In `ideal` flow, what happens at an outlet cannot travel back in as a vortex. */
  readonly regime: 'viscous' | 'ideal' | 'supersonic';
  readonly isTurbulent: boolean;
  /** Whether `p_rgh` is solved for, so that `p` only follows from it. */
  readonly hasReducedPressure: boolean;
}

function sizesWithin(points: ArrayLike<number>, solved: readonly boolean[], cell: number): Sizes {
  const { min, max } = boundsOf(points);
  const extents = minus(max, min).filter((extent, axis) => solved[axis] && extent > 0);
  const longest = extents.length > 0 ? Math.max(...extents) : 1;
  return { length: Math.min(longest, ...extents), longest, cell: cell > 0 && cell < longest ? cell : longest, solved };
}

function sizesOf(foamCase: FoamCase): Sizes {
  if (hasPolyMesh(foamCase.files)) {
    const { mesh, geometry } = inspectMesh(foamCase);
    const centre = (cell: number): Vec3 => vectorAt(geometry.cellCentres, cell);
    const cell = mesh.neighbour.reduce(
      (least, far, face) => Math.min(least, norm(minus(centre(far), centre(mesh.owner[face])))),
      Infinity,
    );
    return sizesWithin(mesh.points, geometry.solvedDirections, cell);
  }
  const layout = readBlockMeshDict(foamCase.dictionary('blockMeshDict'));
  const thin = thinAxes(layout);
  let cell = Infinity;
  layout.blocks.forEach(({ vertices, gradings, counts }, block) => {
    HEX_EDGES.forEach(([a, b], edge) => {
      const axis = axisOfEdge(edge);
      if (thin[block][axis] || vertices[a] === vertices[b]) return;
      const sizes = ifReadable(() => edgeCellSizes(layout, vertices[a], vertices[b], gradings[edge], counts[axis]));
      cell = Math.min(cell, sizes?.first || Infinity, sizes?.last || Infinity);
    });
  });
  const normal = slabOf(layout)?.normal;
  const points = layout.vertices.flatMap((point) => inMetres(layout, point));
  return sizesWithin(
    points,
    [0, 1, 2].map((axis) => axis !== normal),
    cell,
  );
}

export const isGasSolver = (application: string | undefined): boolean =>
  application === 'sonicFoam' || application === 'rhoCentralFoam';

export const applicationOf = (foamCase: FoamCase): string | undefined => ifReadable(() => foamCase.application().name);

/** The fastest that any patch is made to move. */
function givenSpeed(fields: readonly CaseField[], patches: readonly CasePatch[]): number {
  const speedOn = (patch: CasePatch): number => {
    const velocity = velocityOn(fields, patch);
    return velocity
      ? norm(velocity)
      : Math.hypot(...(uniformOf(conditionOf(fieldNamed(fields, 'U'), patch), 'refValue') ?? []));
  };
  return Math.max(0, ...patches.map(speedOn));
}

/** `wanted` is the speed to use in place of the case's own. */
export function scalesOf(
  foamCase: FoamCase,
  fields: readonly CaseField[],
  patches: readonly CasePatch[],
  wanted?: number,
): Scales {
  const application = applicationOf(foamCase);
  const isGas = isGasSolver(application);
  const speed = wanted ?? (givenSpeed(fields, patches) || (isGas ? 3 * SOUND_IN_AIR : 1));
  const isIdeal = application === 'potentialFoam' || application === 'scalarTransportFoam';
  return {
    ...sizesOf(foamCase),
    speed,
    regime: isGas && speed > SOUND_IN_AIR ? 'supersonic' : isIdeal ? 'ideal' : 'viscous',
    isTurbulent: (ifReadable(() => foamCase.turbulence().model) ?? 'laminar') !== 'laminar',
    hasReducedPressure: /^buoyant/.test(application ?? ''),
  };
}

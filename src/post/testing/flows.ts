import { fail } from '../../foam/problem';
import { loadMesh } from '../../mesh/loadMesh';
import type { Geometry, PolyMesh } from '../../mesh/polyMesh';
import { caseOfDict } from '../../mesh/testing/meshes';
import { dot, type Vec3, vectorAt } from '../../mesh/vec3';
import { type Dimensions, dimKinematicPressure, dimless, dimVelocity, dimVolumeFlux } from '../../tensor/dimensions';
import type { Field, Flow } from '../flow';
import { STROKE_SIZE } from '../strokes';

export interface Meshed {
  mesh: PolyMesh;
  geometry: Geometry;
}

type Formula = (point: Vec3) => number | readonly number[];

const DIMENSIONS: Record<string, Dimensions> = { U: dimVelocity, p: dimKinematicPressure };

/** A formula's values at the centres of the cells and the boundary faces. */
export function fieldOf({ mesh, geometry }: Meshed, formula: Formula, name = 'f'): Field {
  const evaluate = (places: Float64Array) =>
    new Float64Array(Array.from({ length: places.length / 3 }, (_, i) => formula(vectorAt(places, i))).flat());
  const internal = evaluate(geometry.cellCentres);
  const boundary = evaluate(geometry.faceCentres.subarray(3 * mesh.neighbour.length));
  const type = ({ 1: 'scalar', 3: 'vector', 6: 'symmTensor' } as const)[internal.length / mesh.cellCount];
  return { name, location: 'cell', type, dimensions: DIMENSIONS[name] ?? dimless, internal, boundary };
}

function fluxOf({ mesh, geometry }: Meshed, U: Formula): Field {
  const all = Float64Array.from(mesh.owner, (_, face) =>
    dot(U(vectorAt(geometry.faceCentres, face)) as Vec3, vectorAt(geometry.faceAreas, face)),
  );
  const [internal, boundary] = [all.slice(0, mesh.neighbour.length), all.slice(mesh.neighbour.length)];
  return { name: 'phi', location: 'face', type: 'scalar', dimensions: dimVolumeFlux, internal, boundary };
}

/** A flow whose fields are known formulas. */
export function flowOf(
  meshed: Meshed,
  formulas: Record<string, Formula>,
  files: Record<string, string> = {},
  time = 0,
) {
  const fields = Object.entries(formulas).map(([name, formula]) => fieldOf(meshed, formula, name));
  if (formulas.U) fields.push(fluxOf(meshed, formulas.U));
  const read = async (name: string) => fields.find((field) => field.name === name) ?? fail(`No field '${name}'.`);
  const flow: Flow = { ...meshed, files: new Map(Object.entries(files)), fields, time, steady: false, read };
  return { ...flow, timeName: String(time), status: 'running' };
}

export const meshOfDict = (text: string): Meshed => loadMesh(caseOfDict(text));

/** The upper half of the ring between two circles about the origin, with the patches cylinder, outer and down. */
export function halfRing(inner: number, outer: number, [around, outwards]: readonly number[]): Meshed {
  const layer = (z: number) => [inner, outer].map((r) => `(${r} 0 ${z}) (0 ${r} ${z}) (${-r} 0 ${z})`).join(' ');
  const arcs = [0, 6].flatMap((base) =>
    [inner, outer].flatMap((r, ring) => {
      const [first, d, z] = [base + 3 * ring, r * Math.SQRT1_2, base / 60];
      return [`arc ${first} ${first + 1} (${d} ${d} ${z})`, `arc ${first + 1} ${first + 2} (${-d} ${d} ${z})`];
    }),
  );
  const cells = `(${outwards} ${around / 2} 1) simpleGrading (${outer / inner} 1 1)`;
  return meshOfDict(`vertices (${layer(0)} ${layer(0.1)});
    blocks (hex (0 3 4 1 6 9 10 7) ${cells} hex (1 4 5 2 7 10 11 8) ${cells});
    edges (${arcs.join(' ')});
    boundary (
      cylinder { type wall; faces ((0 6 7 1) (1 7 8 2)); }
      outer { type patch; faces ((3 4 10 9) (4 5 11 10)); }
      down { type symmetryPlane; faces ((0 3 9 6) (2 8 11 5)); }
    );`);
}

/** A pipe of radius 1 and length 4 along x. */
export const wedgePipe = (cells = '8 10'): Meshed =>
  meshOfDict(`vertices ((0 0 0) (4 0 0) (4 1 -0.04) (0 1 -0.04) (4 1 0.04) (0 1 0.04));
    blocks (hex (0 1 2 3 0 1 4 5) (${cells} 1) simpleGrading (1 1 1));
    boundary (
      inlet { type patch; faces ((0 0 5 3)); } outlet { type patch; faces ((1 2 4 1)); }
      wall { type wall; faces ((3 5 4 2)); }
      back { type wedge; faces ((0 3 2 1)); } front { type wedge; faces ((0 1 4 5)); }
      axis { type empty; faces ((0 1 1 0)); }
    );`);

/** A channel from x = -1 to 10, whose floor drops from y = 0 to -1 at x = 0. */
export function backwardStep(): Meshed {
  const layer = (z: number) =>
    ['-1 0', '0 0', '0 -1', '10 -1', '10 0', '10 1', '0 1', '-1 1'].map((xy) => `(${xy} ${z})`).join(' ');
  return meshOfDict(`vertices (${layer(0)} ${layer(0.1)});
    blocks (
      hex (0 1 6 7 8 9 14 15) (5 10 1) simpleGrading (1 1 1)
      hex (1 4 5 6 9 12 13 14) (50 10 1) simpleGrading (1 1 1)
      hex (2 3 4 1 10 11 12 9) (50 10 1) simpleGrading (1 1 1)
    );
    boundary (
      inlet { type patch; faces ((0 8 15 7)); } outlet { type patch; faces ((3 4 12 11) (4 5 13 12)); }
      lowerWall { type wall; faces ((0 1 9 8) (1 2 10 9) (2 3 11 10)); }
      upperWall { type wall; faces ((7 15 14 6) (6 14 13 5)); }
    );`);
}

/** The straight pieces of a list of strokes. */
export const piecesOf = (strokes: Float32Array = new Float32Array()) =>
  Array.from({ length: strokes.length / STROKE_SIZE }, (_, i) => {
    const [ax, ay, az, value, bx, by, bz] = strokes.subarray(i * STROKE_SIZE);
    return { a: [ax, ay, az] as Vec3, b: [bx, by, bz] as Vec3, value };
  });

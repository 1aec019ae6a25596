import { compilePattern } from '../foam/pattern';
import { fail, type Source } from '../foam/problem';
import { nearest } from '../foam/registry';
import type { Patch, PolyMesh } from '../mesh/polyMesh';
import { dot, minus, norm, unit, vectorAt } from '../mesh/vec3';
import { componentCount } from '../tensor/types';
import { type Domain, facesOf, isOutOfPlane } from './domain';
import type { Values } from './flow';

/** The patches that a name, a group or a regular expression stands for. There is at least one. */
export function patchesNamed(mesh: PolyMesh, name: string, source?: Source): Patch[] {
  const isNamed = (patch: Patch): boolean => patch.name === name || patch.groups.includes(name);
  const matches = /[.*+?|([]/.test(name) ? compilePattern(name, source) : () => false;
  const found = mesh.patches.filter((patch) => isNamed(patch) || matches(patch.name));
  if (found.some(({ size }) => size > 0)) return found;
  const names = mesh.patches.filter((patch) => patch.size > 0 && !isOutOfPlane(patch)).map((patch) => patch.name);
  const guess = nearest(name, names);
  return fail(
    `The mesh has no patch '${name}'.`,
    source,
    guess ? `Did you mean '${guess}'?` : `It has: ${names.join(', ')}.`,
  );
}

export const facesOfAll = (patches: readonly Patch[]): number[] => [...new Set(patches)].flatMap(facesOf);

export const faceArea = ({ geometry }: Domain, face: number): number => norm(vectorAt(geometry.faceAreas, face));

/** From the centre of the cell beside a boundary face, along the face's normal. */
export function wallDistance({ mesh, geometry }: Domain, face: number): number {
  const offset = minus(vectorAt(geometry.faceCentres, face), vectorAt(geometry.cellCentres, mesh.owner[face]));
  return dot(offset, unit(vectorAt(geometry.faceAreas, face)));
}

export function faceValue({ mesh }: Domain, { type, boundary }: Values, face: number, component = 0): number {
  return boundary[(face - mesh.neighbour.length) * componentCount(type) + component];
}

export const total = (faces: readonly number[], valueAt: (face: number) => number): number =>
  faces.reduce((sum, face) => sum + valueAt(face), 0);

/** Weighted by area. */
export const meanOver = (domain: Domain, faces: readonly number[], valueAt: (face: number) => number): number =>
  total(faces, (face) => faceArea(domain, face) * valueAt(face)) / total(faces, (face) => faceArea(domain, face));

/** The mean of each component of a field over boundary faces. */
export const meanValue = (domain: Domain, field: Values, faces: readonly number[]): number[] =>
  Array.from({ length: componentCount(field.type) }, (_, k) =>
    meanOver(domain, faces, (face) => faceValue(domain, field, face, k)),
  );

import { componentCount } from '../tensor/types';
import type { Domain } from './domain';
import type { Values } from './flow';

/**
 * Gauss's gradient in one cell, with linear interpolation: element `i * width + k` is the derivative of component `k`
 * along axis `i`. It serves values that are no field of the solver, and the few cells beside a wall.
 */
export function cellGradient(domain: Domain, field: Values, cell: number, result: Float64Array): Float64Array {
  const { mesh, geometry, cellStart, cellFaces } = domain;
  const { cellCentres: C, faceCentres: F, faceAreas: S } = geometry;
  const width = componentCount(field.type);
  const internalFaces = mesh.neighbour.length;
  for (let i = 0; i < 3 * width; i++) result[i] = 0;
  for (let j = cellStart[cell]; j < cellStart[cell + 1]; j++) {
    const face = cellFaces[j];
    if (width === 1 && domain.plane?.isCap[face]) continue;
    const isInternal = face < internalFaces;
    const other = isInternal ? mesh.owner[face] + mesh.neighbour[face] - cell : face - internalFaces;
    let share = 1;
    if (isInternal) {
      let toFace = 0;
      let toOther = 0;
      for (let i = 0; i < 3; i++) {
        toFace += S[3 * face + i] * (F[3 * face + i] - C[3 * cell + i]);
        toOther += S[3 * face + i] * (C[3 * other + i] - C[3 * cell + i]);
      }
      share = toFace / toOther;
    }
    const factor = (mesh.owner[face] === cell ? share : -share) / geometry.cellVolumes[cell];
    const others = isInternal ? field.internal : field.boundary;
    for (let k = 0; k < width; k++) {
      const rise = factor * (others[other * width + k] - field.internal[cell * width + k]);
      for (let i = 0; i < 3; i++) result[i * width + k] += S[3 * face + i] * rise;
    }
  }
  return result;
}

/** The magnitude of a scalar's gradient in each cell. */
export function steepness(domain: Domain, scalar: Values): Float64Array {
  const gradient = new Float64Array(3);
  const slopes = new Float64Array(scalar.internal.length);
  for (let cell = 0; cell < slopes.length; cell++) {
    cellGradient(domain, scalar, cell, gradient);
    slopes[cell] = Math.sqrt(gradient[0] ** 2 + gradient[1] ** 2 + gradient[2] ** 2);
  }
  return slopes;
}

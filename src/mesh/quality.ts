import { formatNumber } from '../foam/textBuffer';
import type { Geometry, Patch, PolyMesh } from './polyMesh';
import { type Bounds, boundsOf, cross, dot, minus, plus, sum, times, unit, type Vec3, vectorAt } from './vec3';

export type QualityMeasure = 'nonOrthogonality' | 'skewness' | 'aspectRatio' | 'volume';

/** Above these, checkMesh complains. */
export const QUALITY_LIMITS = { nonOrthogonality: 70, skewness: 4, aspectRatio: 1000 } as const;

/** The figures that checkMesh reports. Angles are in degrees. */
export interface Quality {
  readonly points: number;
  readonly faces: number;
  readonly internalFaces: number;
  readonly cells: number;
  readonly bounds: Bounds;
  readonly maxNonOrthogonality: number;
  readonly meanNonOrthogonality: number;
  readonly maxSkewness: number;
  readonly maxAspectRatio: number;
  readonly minVolume: number;
  readonly maxVolume: number;
  readonly totalVolume: number;
}

const TINY = 1e-150;

const degreesOf = (cosine: number): number => (Math.acos(Math.max(-1, Math.min(1, cosine))) * 180) / Math.PI;

/** `v` after the smallest rotation that takes the unit vector `from` to `to`. */
function rotated(v: Vec3, from: Vec3, to: Vec3): Vec3 {
  const [axis, cosine] = [cross(from, to), dot(from, to)];
  if (cosine < 1e-12 - 1) return minus(v, times(from, 2 * dot(v, from)));
  return sum([times(v, cosine), cross(axis, v), times(axis, dot(axis, v) / (1 + cosine))]);
}

/** From the owner of a cyclic face to the cell behind its twin. */
function cyclicStep({ owner }: PolyMesh, geometry: Geometry, face: number, twin: number): Vec3 {
  const { faceCentres, faceAreas, cellCentres } = geometry;
  const [near, far] = [face, twin].map((f) => minus(vectorAt(faceCentres, f), vectorAt(cellCentres, owner[f])));
  const [outward, inward] = [unit(vectorAt(faceAreas, face)), times(unit(vectorAt(faceAreas, twin)), -1)];
  return plus(near, times(rotated(far, inward, outward), -1));
}

/** `cosine` is that of the angle between a face's normal and the line between its cells, or NaN if it has one cell. */
type FaceVisitor = (face: number, cosine: number, skewness: number) => void;

/** Skewness is how far the line between two cells misses their face's centre, over the face's reach that way. */
function visitFaces(mesh: PolyMesh, geometry: Geometry, visit: FaceVisitor): void {
  const { owner, neighbour, points, faceStart, facePoints, patches } = mesh;
  const { faceCentres: centres, faceAreas: areas, cellCentres } = geometry;
  const measure = (face: number, dx: number, dy: number, dz: number, hasNeighbour: boolean): void => {
    const f = 3 * face;
    const c = 3 * owner[face];
    const rx = centres[f] - cellCentres[c];
    const ry = centres[f + 1] - cellCentres[c + 1];
    const rz = centres[f + 2] - cellCentres[c + 2];
    const along = areas[f] * dx + areas[f + 1] * dy + areas[f + 2] * dz;
    const share = (areas[f] * rx + areas[f + 1] * ry + areas[f + 2] * rz) / (along + TINY);
    const sx = rx - share * dx;
    const sy = ry - share * dy;
    const sz = rz - share * dz;
    const miss = Math.sqrt(sx * sx + sy * sy + sz * sz);
    const length = Math.sqrt(dx * dx + dy * dy + dz * dz);
    let reach = (hasNeighbour ? 0.2 : 0.4 * Math.abs(share)) * length + TINY;
    for (let i = faceStart[face]; i < faceStart[face + 1] && miss > 1e-13 * length; i++) {
      const p = 3 * facePoints[i];
      const offset =
        sx * (points[p] - centres[f]) + sy * (points[p + 1] - centres[f + 1]) + sz * (points[p + 2] - centres[f + 2]);
      reach = Math.max(reach, Math.abs(offset) / miss);
    }
    const area = Math.sqrt(areas[f] * areas[f] + areas[f + 1] * areas[f + 1] + areas[f + 2] * areas[f + 2]);
    visit(face, hasNeighbour ? along / (length * area + TINY) : Number.NaN, miss / reach);
  };
  for (let face = 0; face < neighbour.length; face++) {
    const o = 3 * owner[face];
    const n = 3 * neighbour[face];
    const dx = cellCentres[n] - cellCentres[o];
    measure(face, dx, cellCentres[n + 1] - cellCentres[o + 1], cellCentres[n + 2] - cellCentres[o + 2], true);
  }
  for (const patch of patches) {
    const partner = partnerOf(patch, patches);
    for (let i = 0, face = patch.start; i < patch.size; i++, face++) {
      if (partner) measure(face, ...cyclicStep(mesh, geometry, face, partner.start + i), true);
      else measure(face, areas[3 * face], areas[3 * face + 1], areas[3 * face + 2], false);
    }
  }
}

const partnerOf = (patch: Patch, patches: readonly Patch[]): Patch | undefined =>
  patches.find(({ name, size }) => patch.type === 'cyclic' && name === patch.neighbourPatch && size === patch.size);

/** The axes along which the mesh is more than a slice. */
function meshedAxes({ patches }: PolyMesh, { solvedDirections, faceAreas }: Geometry): number[] {
  const wedges = patches.filter(({ type, size }) => type === 'wedge' && size > 0);
  const normals = wedges.map(({ start }) => unit(vectorAt(faceAreas, start)));
  return [0, 1, 2].filter((axis) => solvedDirections[axis] && normals.every((normal) => Math.abs(normal[axis]) <= 0.5));
}

/** A cell's largest projected area over its smallest, or in 3D its surface over a cube's if that is more. */
function aspectRatios(mesh: PolyMesh, geometry: Geometry): Float64Array {
  const { faceAreas, cellVolumes } = geometry;
  const projected = new Float64Array(3 * mesh.cellCount);
  for (const cells of [mesh.owner, mesh.neighbour]) {
    for (let face = 0; face < cells.length; face++) {
      for (let axis = 0; axis < 3; axis++) projected[3 * cells[face] + axis] += Math.abs(faceAreas[3 * face + axis]);
    }
  }
  const axes = meshedAxes(mesh, geometry);
  const ratios = new Float64Array(mesh.cellCount);
  for (let cell = 0; cell < ratios.length; cell++) {
    let least = Infinity;
    let most = 0;
    let total = 0;
    for (let i = 0; i < axes.length; i++) {
      const area = projected[3 * cell + axes[i]];
      least = Math.min(least, area);
      most = Math.max(most, area);
      total += area;
    }
    const cube = axes.length === 3 ? 6 * Math.cbrt(Math.max(cellVolumes[cell], TINY)) ** 2 : Infinity;
    ratios[cell] = Math.max(1, most / (least + TINY), total / cube);
  }
  return ratios;
}

function rangeOf(values: Float64Array): { min: number; max: number; total: number } {
  let [min, max, total] = [Infinity, -Infinity, 0];
  for (let i = 0; i < values.length; i++) {
    min = Math.min(min, values[i]);
    max = Math.max(max, values[i]);
    total += values[i];
  }
  return { min, max, total };
}

export function measureQuality(mesh: PolyMesh, geometry: Geometry): Quality {
  // The least cosine, the sum of cosines, their count and the largest skewness.
  const tally = Float64Array.of(1, 0, 0, 0);
  visitFaces(mesh, geometry, (face, cosine, skewness) => {
    tally[3] = Math.max(tally[3], skewness);
    if (Number.isNaN(cosine)) return;
    const weight = face < mesh.neighbour.length ? 1 : 0.5;
    tally[0] = Math.min(tally[0], cosine);
    tally[1] += weight * cosine;
    tally[2] += weight;
  });
  const volumes = rangeOf(geometry.cellVolumes);
  return {
    points: mesh.points.length / 3,
    faces: mesh.owner.length,
    internalFaces: mesh.neighbour.length,
    cells: mesh.cellCount,
    bounds: boundsOf(mesh.points),
    maxNonOrthogonality: degreesOf(tally[0]),
    meanNonOrthogonality: tally[2] > 0 ? degreesOf(tally[1] / tally[2]) : 0,
    maxSkewness: tally[3],
    maxAspectRatio: rangeOf(aspectRatios(mesh, geometry)).max,
    minVolume: volumes.min,
    maxVolume: volumes.max,
    totalVolume: volumes.total,
  };
}

/** One value for each cell. Where the measure belongs to faces, a cell has that of its worst face. */
export function cellQuality(mesh: PolyMesh, geometry: Geometry, measure: QualityMeasure): Float64Array {
  if (measure === 'volume') return geometry.cellVolumes.slice();
  if (measure === 'aspectRatio') return aspectRatios(mesh, geometry);
  const { owner, neighbour } = mesh;
  const values = new Float64Array(mesh.cellCount);
  visitFaces(mesh, geometry, (face, cosine, skewness) => {
    const value = measure === 'skewness' ? skewness : degreesOf(cosine) || 0;
    values[owner[face]] = Math.max(values[owner[face]], value);
    if (face < neighbour.length) values[neighbour[face]] = Math.max(values[neighbour[face]], value);
  });
  return values;
}

/** What is poor about a mesh, and what to do about it. */
export function qualityWarnings(quality: Quality): string[] {
  const warnings: string[] = [];
  if (quality.maxNonOrthogonality > QUALITY_LIMITS.nonOrthogonality) {
    warnings.push('Some faces are severely non-orthogonal. Square up the blocks, or add non-orthogonal correctors.');
  }
  if (quality.maxSkewness > QUALITY_LIMITS.skewness) {
    warnings.push('Some faces are highly skewed, which costs accuracy. Make the mesh lines bend less sharply.');
  }
  if (quality.maxAspectRatio > QUALITY_LIMITS.aspectRatio) {
    warnings.push('Some cells are very long and thin, which slows the pressure solver. Ease the grading.');
  }
  return warnings;
}

export function formatQuality(quality: Quality): string[] {
  const { points, faces, internalFaces, cells, bounds } = quality;
  const show = (value: number): string => formatNumber(value);
  const corners = [bounds.min, bounds.max].map((corner) => `(${corner.map(show).join(' ')})`);
  return [
    `Mesh: ${cells} cells, ${faces} faces (${internalFaces} internal), ${points} points`,
    `    Bounding box       ${corners.join(' ')}`,
    `    Cell volumes       min ${show(quality.minVolume)}, max ${show(quality.maxVolume)}, total ${show(quality.totalVolume)}`,
    `    Non-orthogonality  max ${show(quality.maxNonOrthogonality)}, average ${show(quality.meanNonOrthogonality)}`,
    `    Skewness           max ${show(quality.maxSkewness)}`,
    `    Aspect ratio       max ${show(quality.maxAspectRatio)}`,
    ...qualityWarnings(quality),
  ];
}

import type { Geometry, PolyMesh } from './polyMesh';
import { norm, unit, type Vec3 } from './vec3';

/** Centres, areas and volumes by OpenFOAM's decomposition: faces into triangles, and cells into pyramids. */
export function computeGeometry(mesh: PolyMesh): Geometry {
  const faceCentres = new Float64Array(3 * mesh.owner.length);
  const faceAreas = new Float64Array(3 * mesh.owner.length);
  for (let face = 0; face < mesh.owner.length; face++) measureFace(mesh, face, faceCentres, faceAreas);
  const cells = measureCells(mesh, faceCentres, faceAreas);
  return { faceCentres, faceAreas, ...cells, solvedDirections: solvedDirectionsOf(mesh, faceAreas) };
}

/** Sums the triangles that join each edge to the mean of the face's points. */
function measureFace(mesh: PolyMesh, face: number, centres: Float64Array, areas: Float64Array): void {
  const { points, facePoints, faceStart } = mesh;
  const start = faceStart[face];
  const end = faceStart[face + 1];
  let mx = 0;
  let my = 0;
  let mz = 0;
  for (let i = start; i < end; i++) {
    const p = 3 * facePoints[i];
    mx += points[p];
    my += points[p + 1];
    mz += points[p + 2];
  }
  mx /= end - start;
  my /= end - start;
  mz /= end - start;

  let sx = 0;
  let sy = 0;
  let sz = 0;
  let cx = 0;
  let cy = 0;
  let cz = 0;
  let total = 0;
  for (let i = start; i < end; i++) {
    const p = 3 * facePoints[i];
    const q = 3 * facePoints[i + 1 < end ? i + 1 : start];
    const px = points[p];
    const py = points[p + 1];
    const pz = points[p + 2];
    const qx = points[q];
    const qy = points[q + 1];
    const qz = points[q + 2];
    const nx = (qy - py) * (mz - pz) - (qz - pz) * (my - py);
    const ny = (qz - pz) * (mx - px) - (qx - px) * (mz - pz);
    const nz = (qx - px) * (my - py) - (qy - py) * (mx - px);
    const size = Math.sqrt(nx * nx + ny * ny + nz * nz);
    sx += nx;
    sy += ny;
    sz += nz;
    cx += size * (px + qx + mx);
    cy += size * (py + qy + my);
    cz += size * (pz + qz + mz);
    total += size;
  }
  const hasArea = total > 1e-150;
  centres[3 * face] = hasArea ? ((1 / 3) * cx) / total : mx;
  centres[3 * face + 1] = hasArea ? ((1 / 3) * cy) / total : my;
  centres[3 * face + 2] = hasArea ? ((1 / 3) * cz) / total : mz;
  areas[3 * face] = 0.5 * sx;
  areas[3 * face + 1] = 0.5 * sy;
  areas[3 * face + 2] = 0.5 * sz;
}

/** The mean of each cell's face centres. `counts` is borrowed, and left zero. */
function apexesOf(
  { owner, neighbour, cellCount }: PolyMesh,
  centres: Float64Array,
  counts: Float64Array,
): Float64Array {
  const apexes = new Float64Array(3 * cellCount);
  for (const cells of [owner, neighbour]) {
    for (let face = 0; face < cells.length; face++) {
      const cell = cells[face];
      apexes[3 * cell] += centres[3 * face];
      apexes[3 * cell + 1] += centres[3 * face + 1];
      apexes[3 * cell + 2] += centres[3 * face + 2];
      counts[cell]++;
    }
  }
  for (let cell = 0; cell < cellCount; cell++) {
    for (let i = 3 * cell; i < 3 * cell + 3; i++) apexes[i] /= counts[cell];
  }
  counts.fill(0);
  return apexes;
}

/** Sums the pyramids that join each face to its cell's apex. A pyramid's centroid lies a quarter of the way up. */
function measureCells(
  mesh: PolyMesh,
  centres: Float64Array,
  areas: Float64Array,
): Pick<Geometry, 'cellCentres' | 'cellVolumes'> {
  const cellCentres = new Float64Array(3 * mesh.cellCount);
  const cellVolumes = new Float64Array(mesh.cellCount);
  const apexes = apexesOf(mesh, centres, cellVolumes);
  const addPyramids = (cells: Int32Array, sign: number): void => {
    for (let face = 0; face < cells.length; face++) {
      const c = 3 * cells[face];
      const f = 3 * face;
      const thriceVolume =
        sign *
        (areas[f] * (centres[f] - apexes[c]) +
          areas[f + 1] * (centres[f + 1] - apexes[c + 1]) +
          areas[f + 2] * (centres[f + 2] - apexes[c + 2]));
      cellCentres[c] += thriceVolume * (0.75 * centres[f] + 0.25 * apexes[c]);
      cellCentres[c + 1] += thriceVolume * (0.75 * centres[f + 1] + 0.25 * apexes[c + 1]);
      cellCentres[c + 2] += thriceVolume * (0.75 * centres[f + 2] + 0.25 * apexes[c + 2]);
      cellVolumes[cells[face]] += thriceVolume;
    }
  };
  addPyramids(mesh.owner, 1);
  addPyramids(mesh.neighbour, -1);
  for (let cell = 0; cell < mesh.cellCount; cell++) {
    const thriceVolume = cellVolumes[cell];
    for (let i = 3 * cell; i < 3 * cell + 3; i++) {
      cellCentres[i] = Math.abs(thriceVolume) > 1e-300 ? cellCentres[i] / thriceVolume : apexes[i];
    }
    cellVolumes[cell] = thriceVolume * (1 / 3);
  }
  return { cellCentres, cellVolumes };
}

function solvedDirectionsOf({ patches }: PolyMesh, areas: Float64Array): Geometry['solvedDirections'] {
  const total: [number, number, number] = [0, 0, 0];
  for (const { type, start, size } of patches) {
    if (type !== 'empty') continue;
    for (let i = 3 * start; i < 3 * (start + size); i++) total[i % 3] += Math.abs(areas[i]);
  }
  const [x, y, z]: Vec3 = norm(total) > 0 ? unit(total) : total;
  return [x <= 1e-6, y <= 1e-6, z <= 1e-6];
}

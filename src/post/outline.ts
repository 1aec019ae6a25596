import { dot, unit, type Vec3, vectorAt } from '../mesh/vec3';
import { type Domain, facesOf, flatten, frontEdges, pointsOfFace } from './domain';
import { liesIn, type Mirror } from './mirrors';
import { StrokeList } from './strokes';

/** Faces that meet at more than this angle's cosine are part of one smooth surface. */
const SMOOTH = Math.cos((30 * Math.PI) / 180);

const placeOf = (domain: Domain, point: number): Vec3 => flatten(domain, vectorAt(domain.mesh.points, point));

/** Each face as a loop, or as its one edge in a plane mesh. */
function addFaces(domain: Domain, faces: Iterable<number>, strokes: StrokeList): void {
  for (const face of faces) {
    if (domain.plane?.isCap[face]) continue;
    const loop = pointsOfFace(domain.mesh, face);
    const points = domain.plane ? [...frontEdges(domain).subarray(2 * face, 2 * face + 2)] : [...loop, loop[0]];
    strokes.addPath(points.map((point) => placeOf(domain, point)));
  }
}

/** The rim of a patch and its creases. */
function addFeatureEdges(domain: Domain, faces: readonly number[], strokes: StrokeList): void {
  const { mesh, geometry } = domain;
  const pointCount = mesh.points.length / 3;
  const normal = (face: number): Vec3 => unit(vectorAt(geometry.faceAreas, face));
  const edges = new Map<number, number>();
  for (const face of faces) {
    pointsOfFace(mesh, face).forEach((a, i, loop) => {
      const b = loop[(i + 1) % loop.length];
      const key = Math.min(a, b) * pointCount + Math.max(a, b);
      const other = edges.get(key);
      if (other !== undefined && dot(normal(face), normal(other)) > SMOOTH) edges.delete(key);
      else edges.set(key, face);
    });
  }
  for (const key of edges.keys()) {
    strokes.add(placeOf(domain, Math.floor(key / pointCount)), placeOf(domain, key % pointCount));
  }
}

/** The lines that show the shape of the mesh. Patches in a mirror are left out, so that no seam shows. */
export function outlineOf(domain: Domain, mirrors: readonly Mirror[]): Float32Array {
  const strokes = new StrokeList();
  for (const patch of domain.mesh.patches) {
    if (!mirrors.some((mirror) => liesIn(domain, patch, mirror)))
      (domain.plane ? addFaces : addFeatureEdges)(domain, facesOf(patch), strokes);
  }
  return strokes.finish();
}

export interface Highlight {
  readonly cells?: readonly number[];
  readonly faces?: readonly number[];
  readonly patches?: readonly string[];
}

/** The edges of parts of the mesh. Those that it lacks are passed over. */
export function highlightOf(domain: Domain, { cells = [], faces = [], patches = [] }: Highlight): Float32Array {
  const { mesh, cellStart, cellFaces } = domain;
  const strokes = new StrokeList();
  const present = (items: readonly number[], count: number): number[] => items.filter((i) => i >= 0 && i < count);
  for (const cell of present(cells, mesh.cellCount)) {
    addFaces(domain, cellFaces.subarray(cellStart[cell], cellStart[cell + 1]), strokes);
  }
  addFaces(domain, present(faces, mesh.owner.length), strokes);
  for (const patch of mesh.patches) if (patches.includes(patch.name)) addFaces(domain, facesOf(patch), strokes);
  return strokes.finish();
}

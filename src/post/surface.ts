import { componentCount } from '../tensor/types';
import { type Domain, isOutOfPlane } from './domain';
import type { Values } from './flow';
import { pointValue, pointWeights } from './pointValues';

/** A vertex on a polygon's rim, between two points of the mesh. */
const RIM = 0;
/** A polygon's hub, which stands for a cell or for a boundary face. */
const CELL = 1;
const FACE = 2;

/** Polygons, each a fan of triangles whose last vertex is its hub. */
export interface Triangles {
  readonly positions: Float32Array;
  readonly triangles: Uint32Array;
  /** For each vertex: 0 on a rim, more at a hub. */
  readonly kinds: Uint8Array;
}

export interface Surface extends Triangles {
  /** A rim vertex lies `blend` of the way from the point `from` to the point `to`. A hub's `from` is its cell or face. */
  readonly from: Int32Array;
  readonly to: Int32Array;
  readonly blend: Float32Array;
}

/** Gives each hub the mean of its rim. Its cell's own value would dimple the colours and make contours wiggle. */
function averageHubs(triangles: Uint32Array, values: Float64Array, width: number): void {
  for (let k = 0; k < width; k++) {
    for (let i = 0; i < triangles.length; ) {
      const hub = triangles[i + 2];
      let sum = 0;
      let count = 0;
      for (; i < triangles.length && triangles[i + 2] === hub; i += 3, count++) sum += values[triangles[i] * width + k];
      values[hub * width + k] = sum / count;
    }
  }
}

export class SurfaceBuilder {
  private readonly domain: Domain;
  private readonly positions: number[] = [];
  private readonly triangles: number[] = [];
  private readonly kinds: number[] = [];
  private readonly from: number[] = [];
  private readonly to: number[] = [];
  private readonly blend: number[] = [];

  constructor(domain: Domain) {
    this.domain = domain;
  }

  /** Every cell of a plane mesh, or the boundary of a 3D one. */
  addSkin(): this {
    const { mesh, geometry, plane } = this.domain;
    const vertexOf = new Int32Array(mesh.points.length / 3).fill(-1);
    const rim = (point: number): number => {
      if (vertexOf[point] < 0) vertexOf[point] = this.addVertex(RIM, mesh.points, point, point, 0);
      return vertexOf[point];
    };
    const addFan = (face: number, hub: number): void => {
      const [first, end] = [mesh.faceStart[face], mesh.faceStart[face + 1]];
      for (let i = first; i < end; i++) {
        this.triangles.push(rim(mesh.facePoints[i]), rim(mesh.facePoints[i + 1 < end ? i + 1 : first]), hub);
      }
    };
    if (plane) {
      plane.frontFace.forEach((face, cell) => {
        addFan(face, this.addVertex(CELL, geometry.cellCentres, cell, cell, 0));
      });
      return this;
    }
    for (const { start, size } of mesh.patches.filter((patch) => !isOutOfPlane(patch))) {
      for (let face = start; face < start + size; face++) {
        addFan(face, this.addVertex(FACE, geometry.faceCentres, face, face, 0));
      }
    }
    return this;
  }

  /** The surface on which values given at the mesh's points equal `level`: a slice, or an iso-surface. */
  addCut(values: Float64Array, level: number): this {
    const { mesh, cellStart, cellFaces } = this.domain;
    const { faceStart, facePoints } = mesh;
    const isCut = new Uint8Array(mesh.cellCount);
    for (let face = 0; face < mesh.owner.length; face++) {
      let above = 0;
      for (let i = faceStart[face]; i < faceStart[face + 1]; i++) if (values[facePoints[i]] > level) above++;
      if (above === 0 || above === faceStart[face + 1] - faceStart[face]) continue;
      isCut[mesh.owner[face]] = 1;
      if (face < mesh.neighbour.length) isCut[mesh.neighbour[face]] = 1;
    }
    const vertexOf = new Map<number, number>();
    const crossing = (low: number, high: number): number => {
      const key = low * values.length + high;
      const blend = (level - values[low]) / (values[high] - values[low]);
      const vertex = vertexOf.get(key) ?? this.addVertex(RIM, mesh.points, low, high, blend);
      vertexOf.set(key, vertex);
      return vertex;
    };
    for (let cell = isCut.indexOf(1); cell >= 0; cell = isCut.indexOf(1, cell + 1)) {
      const edges: number[] = [];
      for (const face of cellFaces.subarray(cellStart[cell], cellStart[cell + 1])) {
        const rising: number[] = [];
        const falling: number[] = [];
        for (let i = faceStart[face]; i < faceStart[face + 1]; i++) {
          const a = facePoints[i];
          const b = facePoints[i + 1 < faceStart[face + 1] ? i + 1 : faceStart[face]];
          if (values[a] <= level && values[b] > level) rising.push(crossing(a, b));
          else if (values[a] > level && values[b] <= level) falling.push(crossing(b, a));
        }
        // Seen from its neighbour a face turns the other way. Swapping keeps every triangle facing the same side.
        const [tails, heads] = mesh.owner[face] === cell ? [rising, falling] : [falling, rising];
        for (let i = 0; i < tails.length; i++) edges.push(tails[i], heads[i]);
      }
      const hub = this.addVertex(CELL, this.domain.geometry.cellCentres, cell, cell, 0);
      for (let i = 0; i < edges.length; i += 2) this.triangles.push(edges[i], edges[i + 1], hub);
    }
    return this;
  }

  finish(): Surface {
    const [positions, triangles] = [new Float64Array(this.positions), new Uint32Array(this.triangles)];
    averageHubs(triangles, positions, 3);
    return {
      positions: new Float32Array(positions),
      triangles,
      kinds: new Uint8Array(this.kinds),
      from: new Int32Array(this.from),
      to: new Int32Array(this.to),
      blend: new Float32Array(this.blend),
    };
  }

  private addVertex(kind: number, places: Float64Array, from: number, to: number, blend: number): number {
    const { plane } = this.domain;
    for (let k = 0; k < 3; k++) {
      const start = places[3 * from + k];
      this.positions.push(k === plane?.axis ? plane.offset : start + blend * (places[3 * to + k] - start));
    }
    this.from.push(from);
    this.to.push(to);
    this.blend.push(blend);
    return this.kinds.push(kind) - 1;
  }
}

/** A field's values, interpolated to a surface's vertices. */
export function surfaceValues(
  domain: Domain,
  { kinds, from, to, blend, triangles }: Surface,
  field: Values,
): Float64Array {
  const table = pointWeights(domain);
  const width = componentCount(field.type);
  const values = new Float64Array(kinds.length * width);
  for (let k = 0; k < width; k++) {
    for (let v = 0; v < kinds.length; v++) {
      if (kinds[v] !== RIM) continue;
      let value = pointValue(table, field, from[v], width, k);
      if (blend[v] > 0) value += blend[v] * (pointValue(table, field, to[v], width, k) - value);
      values[v * width + k] = value;
    }
  }
  averageHubs(triangles, values, width);
  return values;
}

/** At each hub, a scalar's own value in the cell or on the face. The rims have none. */
export function hubValues({ mesh }: Domain, { kinds, from }: Surface, { internal, boundary }: Values): Float64Array {
  const values = new Float64Array(kinds.length);
  for (let v = 0; v < kinds.length; v++) {
    values[v] =
      kinds[v] === RIM ? NaN : kinds[v] === CELL ? internal[from[v]] : boundary[from[v] - mesh.neighbour.length];
  }
  return values;
}

/** The cell that a hub belongs to, and its boundary face if it is on one. */
export function ownerOfHub({ mesh }: Domain, { kinds, from }: Surface, hub: number): { cell: number; face?: number } {
  return kinds[hub] === FACE ? { cell: mesh.owner[from[hub]], face: from[hub] } : { cell: from[hub] };
}

/** At each vertex, the sum of the area vectors of its triangles, scaled to unit length. */
export function vertexNormals({ positions: p, triangles }: Triangles): Float32Array {
  const sums = new Float64Array(p.length);
  for (let i = 0; i < triangles.length; i += 3) {
    const [a, b, c] = [3 * triangles[i], 3 * triangles[i + 1], 3 * triangles[i + 2]];
    for (let k = 0; k < 3; k++) {
      const [u, v] = [(k + 1) % 3, (k + 2) % 3];
      const area = (p[b + u] - p[a + u]) * (p[c + v] - p[a + v]) - (p[b + v] - p[a + v]) * (p[c + u] - p[a + u]);
      sums[a + k] += area;
      sums[b + k] += area;
      sums[c + k] += area;
    }
  }
  const normals = new Float32Array(p.length);
  for (let i = 0; i < p.length; i += 3) {
    const size = Math.sqrt(sums[i] ** 2 + sums[i + 1] ** 2 + sums[i + 2] ** 2) || 1;
    for (let k = 0; k < 3; k++) normals[i + k] = sums[i + k] / size;
  }
  return normals;
}

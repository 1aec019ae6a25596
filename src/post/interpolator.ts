import type { Vec3 } from '../mesh/vec3';
import { componentCount } from '../tensor/types';
import { type Domain, frontEdges, memoise } from './domain';
import type { Values } from './flow';
import { towardsFace } from './locate';
import { type PointWeights, pointValue, pointWeights } from './pointValues';

const clamp = (share: number): number => (share > 0 ? Math.min(share, 1) : 0);

/**
 * Continuous, piecewise linear interpolation. A cell is split into a pyramid on each face, and a value is blended from
 * the cell's centre and the place on the face that lies beyond the point. A face is split in turn into a fan round its
 * apex: the centre of a boundary face, or else where the line between the two cells' centres crosses it.
 */
export class Interpolator {
  private readonly domain: Domain;
  private readonly table: PointWeights;
  private readonly edges: Int32Array | undefined;
  /** The two points of the piece of fan that was last found, and their shares. The apex has the rest. */
  private readonly piece = { a: 0, b: 0, shareA: 0, shareB: 0 };
  /** Reused, since a picture's streamlines take tens of thousands of values. */
  private readonly apex: [number, number, number] = [NaN, NaN, NaN];
  private readonly beyond: [number, number, number] = [NaN, NaN, NaN];

  constructor(domain: Domain) {
    this.domain = domain;
    this.table = pointWeights(domain);
    this.edges = domain.plane && frontEdges(domain);
  }

  /** The value at a point of `cell`. */
  at(field: Values, cell: number, p: Vec3): number[] {
    const { domain, table, piece } = this;
    const { mesh, geometry, plane, cellStart, cellFaces } = domain;
    let face = -1;
    let outwards = 1e-12;
    for (let i = cellStart[cell]; i < cellStart[cell + 1]; i++) {
      if (plane?.isCap[cellFaces[i]]) continue;
      const share = towardsFace(domain, cell, cellFaces[i], p);
      if (share > outwards) {
        outwards = share;
        face = cellFaces[i];
      }
    }
    const width = componentCount(field.type);
    const value: number[] = [];
    for (let k = 0; k < width; k++) value.push(field.internal[cell * width + k]);
    if (face < 0) return value;

    const { apex, beyond } = this;
    const isInternal = face < mesh.neighbour.length;
    const other = isInternal ? mesh.owner[face] + mesh.neighbour[face] - cell : face - mesh.neighbour.length;
    const { cellCentres, faceCentres } = geometry;
    for (let k = 0; k < 3; k++) apex[k] = isInternal ? cellCentres[3 * other + k] : faceCentres[3 * face + k];
    const weight = 1 / towardsFace(domain, cell, face, apex);
    for (let k = 0; k < 3; k++) {
      const centre = cellCentres[3 * cell + k];
      apex[k] = centre + weight * (apex[k] - centre);
      beyond[k] = centre + (p[k] - centre) / outwards;
    }
    if (this.edges) this.placeOnEdge(this.edges[2 * face], this.edges[2 * face + 1], apex, beyond);
    else this.placeOnFace(face, apex, beyond);

    const others = isInternal ? field.internal : field.boundary;
    for (let k = 0; k < width; k++) {
      let rise = (1 - piece.shareA - piece.shareB) * weight * (others[other * width + k] - value[k]);
      if (piece.shareA > 0) rise += piece.shareA * (pointValue(table, field, piece.a, width, k) - value[k]);
      if (piece.shareB > 0) rise += piece.shareB * (pointValue(table, field, piece.b, width, k) - value[k]);
      value[k] += Math.min(outwards, 1) * rise;
    }
    return value;
  }

  private placeOnEdge(a: number, b: number, apex: Vec3, p: Vec3): void {
    const { domain, piece } = this;
    const { points } = domain.mesh;
    let toPoint = 0;
    let toApex = 0;
    let square = 0;
    for (let k = 0; k < 3; k++) {
      if (k === domain.plane?.axis) continue;
      const edge = points[3 * b + k] - points[3 * a + k];
      toPoint += edge * (p[k] - points[3 * a + k]);
      toApex += edge * (apex[k] - points[3 * a + k]);
      square += edge * edge;
    }
    const t = clamp(toPoint / square);
    const middle = toApex / square;
    // On a very skewed face the apex misses the edge, and is left out.
    const hasApex = middle > 0.01 && middle < 0.99;
    piece.a = a;
    piece.b = b;
    piece.shareA = hasApex ? clamp(1 - t / middle) : 1 - t;
    piece.shareB = hasApex ? clamp((t - middle) / (1 - middle)) : t;
  }

  /** Finds the triangle of the face's fan that holds `p`, or is nearest to holding it. */
  private placeOnFace(face: number, apex: Vec3, p: Vec3): void {
    const { mesh, geometry } = this.domain;
    const { piece } = this;
    const first = mesh.faceStart[face];
    const size = mesh.faceStart[face + 1] - first;
    // Areas keep their ratios when the face is seen along the axis that is nearest to its normal.
    const S = geometry.faceAreas;
    let axis = Math.abs(S[3 * face + 1]) > Math.abs(S[3 * face]) ? 1 : 0;
    if (Math.abs(S[3 * face + 2]) > Math.abs(S[3 * face + axis])) axis = 2;
    const x = (axis + (S[3 * face + axis] > 0 ? 1 : 2)) % 3;
    const y = 3 - axis - x;
    let best = -Infinity;
    for (let i = 0; i < size && best < 0; i++) {
      const a = mesh.facePoints[first + i];
      const b = mesh.facePoints[first + ((i + 1) % size)];
      const ax = mesh.points[3 * a + x] - apex[x];
      const ay = mesh.points[3 * a + y] - apex[y];
      const bx = mesh.points[3 * b + x] - apex[x];
      const by = mesh.points[3 * b + y] - apex[y];
      const area = ax * by - ay * bx;
      const u = ((p[x] - apex[x]) * by - (p[y] - apex[y]) * bx) / area;
      const v = (ax * (p[y] - apex[y]) - ay * (p[x] - apex[x])) / area;
      if (!(area > 0 && Math.min(u, v) > best)) continue;
      best = Math.min(u, v);
      const total = Math.max(1, clamp(u) + clamp(v));
      piece.a = a;
      piece.b = b;
      piece.shareA = clamp(u) / total;
      piece.shareB = clamp(v) / total;
    }
  }
}

export const interpolatorOf = memoise((domain: Domain) => new Interpolator(domain));

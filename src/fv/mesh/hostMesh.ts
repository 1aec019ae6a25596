// A mesh as the engine sees it, in f64 on the host. It outlives the traces that are made on it.
import { domainSize, type Topology } from '../../kernel/plan';
import type { Geometry, PolyMesh } from '../../mesh/polyMesh';
import { type Numbering, numberMesh } from './numbering';

/** One face's geometry. On the boundary, `d` is the part of `toFace` along the normal. */
export class FaceCursor {
  readonly Sf = new Float64Array(3);
  /** From the owner's centre to the face's centre, and on to the neighbour's centre. */
  readonly toFace = new Float64Array(3);
  readonly d = new Float64Array(3);
  magSf = 0;
  /** The face's number in the files. */
  face = 0;
}

/** A face's value in column `k` of a table. */
export type FaceFormula = (face: FaceCursor, k: number) => number;

export const dot3 = (a: ArrayLike<number>, b: ArrayLike<number>): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];

/** Arrays of geometry that are worked out together. */
export interface Table {
  readonly key: string;
  readonly compute: () => Float64Array[];
  /** Differences that are tiny beside this are round-off. By default, the largest value in the table. */
  readonly scale?: number;
}

const ROUND_OFF = 1e-11;

function range(values: Float64Array): [low: number, high: number] {
  let [low, high] = values.length > 0 ? [values[0], values[0]] : [0, 0];
  for (let i = 1; i < values.length; i++) {
    if (values[i] < low) low = values[i];
    if (values[i] > high) high = values[i];
  }
  return [low, high];
}

export class HostMesh {
  readonly poly: PolyMesh;
  readonly geometry: Geometry;
  readonly numbering: Numbering;
  readonly topology: Topology;
  private readonly uniformValues = new Map<string, (number | undefined)[]>();
  private readonly columns = new Map<string, Float64Array[]>();

  constructor(poly: PolyMesh, geometry: Geometry) {
    this.poly = poly;
    this.geometry = geometry;
    this.numbering = numberMesh(poly, geometry);
    const { cellCount, owner, neighbour, ownerStart, boundaryCell } = this.numbering;
    const coupling = (): Float64Array => {
      const all = new Float64Array(owner.length);
      this.eachFace('face', ({ magSf, d }, f) => {
        all[f] = magSf / Math.sqrt(dot3(d, d));
      });
      return all;
    };
    const delta = (): Float64Array => {
      const all = new Float64Array(3 * owner.length);
      this.eachFace('face', ({ d }, f) => all.set(d, 3 * f));
      return all;
    };
    this.topology = { cellCount, owner, neighbour, ownerStart, boundaryCell, coupling, delta };
  }

  eachFace(domain: 'face' | 'boundary', visit: (face: FaceCursor, index: number) => void): void {
    const [cursor, size] = [new FaceCursor(), domainSize(this.topology, domain)];
    for (let i = 0; i < size; i++) {
      if (domain === 'face') this.moveToFace(cursor, i);
      else this.moveToBoundary(cursor, i);
      visit(cursor, i);
    }
  }

  /** A table of `width` columns, with a row for each face. A column that never varies is left one value long. */
  tabulate(domain: 'face' | 'boundary', width: number, formula: FaceFormula, scale?: number): Float64Array[] {
    const columns = Array.from({ length: width }, () => new Float64Array(1));
    this.eachFace(domain, (face, i) => {
      for (let k = 0; k < width; k++) {
        const value = formula(face, k);
        if (i > 0 && columns[k].length === 1) {
          const first = columns[k][0];
          if (Math.abs(value - first) <= 0.5 * ROUND_OFF * (scale ?? Math.abs(first))) continue;
          columns[k] = new Float64Array(domainSize(this.topology, domain)).fill(first, 0, i);
        }
        columns[k][i] = value;
      }
    });
    return columns;
  }

  /** For each column, its one value if it has the same one throughout. Such columns are never stored. */
  uniformColumns(table: Table): readonly (number | undefined)[] {
    let values = this.uniformValues.get(table.key);
    if (!values) {
      const ranges = this.compute(table).map(range);
      const tolerance = (size: number): number => ROUND_OFF * (table.scale ?? size);
      const largest = Math.max(...ranges.flat().map(Math.abs));
      values = ranges.map(([low, high]) => {
        if (Math.max(-low, high) <= tolerance(largest)) return 0;
        return high - low <= tolerance(Math.abs(high)) ? (low + high) / 2 : undefined;
      });
      this.uniformValues.set(table.key, values);
    }
    return values;
  }

  compute(table: Table): Float64Array[] {
    const columns = this.columns.get(table.key) ?? table.compute();
    this.columns.set(table.key, columns);
    return columns;
  }

  /** Lets go of the arrays, once a backend has its copies. */
  release(): void {
    this.columns.clear();
  }

  private moveTo(cursor: FaceCursor, face: number, cell: number): void {
    const { faceAreas, faceCentres, cellCentres } = this.geometry;
    const outwards = this.poly.owner[face] === cell ? 1 : -1;
    for (let k = 0; k < 3; k++) {
      cursor.Sf[k] = outwards * faceAreas[3 * face + k];
      cursor.toFace[k] = faceCentres[3 * face + k] - cellCentres[3 * cell + k];
    }
    cursor.magSf = Math.sqrt(dot3(cursor.Sf, cursor.Sf));
    cursor.face = face;
  }

  private moveToFace(cursor: FaceCursor, f: number): void {
    const { owner, neighbour, ownerFace, neighbourFace } = this.numbering;
    const { faceCentres, cellCentres } = this.geometry;
    this.moveTo(cursor, ownerFace[f], owner[f]);
    for (let k = 0; k < 3; k++)
      cursor.d[k] = cursor.toFace[k] + (cellCentres[3 * neighbour[f] + k] - faceCentres[3 * neighbourFace[f] + k]);
  }

  private moveToBoundary(cursor: FaceCursor, b: number): void {
    this.moveTo(cursor, this.numbering.boundaryFace[b], this.numbering.boundaryCell[b]);
    const along = dot3(cursor.Sf, cursor.toFace) / cursor.magSf ** 2;
    for (let k = 0; k < 3; k++) cursor.d[k] = along * cursor.Sf[k];
  }
}

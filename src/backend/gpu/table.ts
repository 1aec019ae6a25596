// Lists of differing lengths, laid out so that neighbouring threads read neighbouring words (sliced ELLPACK).
import type { Graph } from '../multigrid/coarsen';

/** As in common.wgsl. */
const SLICE = 32;
const NONE = 0xffffffff;

/** Item `k` of row `i` is entry `starts[floor(i / SLICE)] + k SLICE + i % SLICE`. A slice is as wide as its longest row. */
export class Table {
  readonly starts: Uint32Array;
  readonly size: number;

  /** Each array of `rowsOf` names the row of some items. */
  constructor(rowCount: number, ...rowsOf: Int32Array[]) {
    const slices = Math.ceil(rowCount / SLICE);
    const lengths = new Int32Array(slices * SLICE);
    for (const rows of rowsOf) for (let item = 0; item < rows.length; item++) lengths[rows[item]]++;
    this.starts = new Uint32Array(slices + 1);
    for (let slice = 0; slice < slices; slice++) {
      let width = 0;
      for (let i = slice * SLICE; i < (slice + 1) * SLICE; i++) width = Math.max(width, lengths[i]);
      this.starts[slice + 1] = this.starts[slice] + width * SLICE;
    }
    this.size = this.starts[slices];
  }

  /** The first entry of each row. Take entries from it with `take`. */
  cursors(): Uint32Array {
    const cursors = new Uint32Array((this.starts.length - 1) * SLICE);
    for (let i = 0; i < cursors.length; i++) cursors[i] = this.starts[Math.floor(i / SLICE)] + (i % SLICE);
    return cursors;
  }
}

function take(cursors: Uint32Array, row: number): number {
  cursors[row] += SLICE;
  return cursors[row] - SLICE;
}

/** For each row, the items that name it, padded with `NONE`. */
export function memberTable(rowCount: number, rowOf: Int32Array): { table: Table; members: Uint32Array } {
  const table = new Table(rowCount, rowOf);
  const members = new Uint32Array(table.size).fill(NONE);
  const cursors = table.cursors();
  for (let item = 0; item < rowOf.length; item++) members[take(cursors, rowOf[item])] = item;
  return { table, members };
}

export interface FaceTable {
  readonly table: Table;
  /** The cell across each face. Padding names the row's own cell, and so adds nothing to a sum of differences. */
  readonly columns: Uint32Array;
  /** Twice the face's number, plus one in its neighbour's row. Padding is `NONE`. */
  readonly links: Uint32Array;
}

export function faceTable({ cellCount, owner, neighbour }: Graph): FaceTable {
  const table = new Table(cellCount, owner, neighbour);
  const columns = new Uint32Array(table.size);
  const links = new Uint32Array(table.size).fill(NONE);
  const cursors = table.cursors();
  for (let f = 0; f < owner.length; f++) {
    const ofOwner = take(cursors, owner[f]);
    const ofNeighbour = take(cursors, neighbour[f]);
    columns[ofOwner] = neighbour[f];
    columns[ofNeighbour] = owner[f];
    links[ofOwner] = 2 * f;
    links[ofNeighbour] = 2 * f + 1;
  }
  for (let cell = 0; cell < cellCount; cell++)
    for (let e = cursors[cell]; e < table.starts[Math.floor(cell / SLICE) + 1]; e += SLICE) columns[e] = cell;
  return { table, columns, links };
}

/** Spreads a value of each face over its two entries. */
export function perEntry({ links }: FaceTable, ofFaces: Float32Array): Float32Array<ArrayBuffer> {
  const values = new Float32Array(links.length);
  for (let e = 0; e < links.length; e++) if (links[e] !== NONE) values[e] = ofFaces[links[e] >>> 1];
  return values;
}

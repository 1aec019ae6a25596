// Puts the faces of each cell on the device.
import type { Memory } from './memory';
import { faceTable, memberTable } from './table';

/** Offsets into `indices`, but for the number of `entries` in the table of faces. */
export interface Connectivity {
  readonly entries: number;
  readonly rows: number;
  readonly columns: number;
  readonly links: number;
  readonly boundaryRows: number;
  readonly boundaryFaces: number;
}

export function addConnectivity(memory: Memory): Connectivity {
  const faces = faceTable(memory.topology);
  const boundary = memberTable(memory.topology.cellCount, memory.topology.boundaryCell);
  return {
    entries: faces.table.size,
    rows: memory.addIndices(faces.table.starts),
    columns: memory.addIndices(faces.columns),
    links: memory.addIndices(faces.links),
    boundaryRows: memory.addIndices(boundary.table.starts),
    boundaryFaces: memory.addIndices(boundary.members),
  };
}

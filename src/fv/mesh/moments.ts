// Inverse second moments of each cell's faces, for least-squares fits.
import type { Node } from '../../kernel/node';
import type { FvMesh } from './fvMesh';
import type { FaceCursor, HostMesh } from './hostMesh';

/** Each face adds `weight * direction direction` to the cells on its two sides. */
export interface Moment {
  readonly key: string;
  readonly direction: 'd' | 'Sf';
  weight(face: FaceCursor, side: 'owner' | 'neighbour' | 'boundary'): number;
}

const PAIRS = [
  [0, 0],
  [0, 1],
  [0, 2],
  [1, 1],
  [1, 2],
  [2, 2],
];

function invertedSums(host: HostMesh, { direction, weight }: Moment): Float64Array[] {
  const { cellCount, owner, neighbour, boundaryCell } = host.numbering;
  const solved = host.geometry.solvedDirections;
  const sums = PAIRS.map(() => new Float64Array(cellCount));
  const add = (face: FaceCursor, cell: number, factor: number): void => {
    const v = face[direction];
    for (let i = 0, k = 0; i < 3; i++)
      for (let j = i; j < 3; j++, k++) if (solved[i] && solved[j]) sums[k][cell] += factor * v[i] * v[j];
  };
  host.eachFace('face', (face, f) => {
    add(face, owner[f], weight(face, 'owner'));
    add(face, neighbour[f], weight(face, 'neighbour'));
  });
  host.eachFace('boundary', (face, b) => add(face, boundaryCell[b], weight(face, 'boundary')));

  for (let c = 0; c < cellCount; c++) {
    // An empty direction gets a one on the diagonal while inverting, and a zero afterwards.
    const [xx, xy, xz, yy, yz, zz] = PAIRS.map(([i, j], k) => (i === j && !solved[i] ? 1 : sums[k][c]));
    const cofactors = [
      yy * zz - yz * yz,
      xz * yz - xy * zz,
      xy * yz - xz * yy,
      xx * zz - xz * xz,
      xy * xz - xx * yz,
      xx * yy - xy * xy,
    ];
    const determinant = xx * cofactors[0] + xy * cofactors[1] + xz * cofactors[2];
    for (const [k, [i, j]] of PAIRS.entries()) sums[k][c] = solved[i] && solved[j] ? cofactors[k] / determinant : 0;
  }
  return sums;
}

/** The rows of the inverse, for each cell. */
export function inverseMoment(mesh: FvMesh, moment: Moment): Node[][] {
  const [xx, xy, xz, yy, yz, zz] = mesh.table('cell', {
    key: moment.key,
    compute: () => invertedSums(mesh.host, moment),
  });
  return [
    [xx, xy, xz],
    [xy, yy, yz],
    [xz, yz, zz],
  ];
}

// The geometry that operators use, as nodes of one trace. Only differences are uploaded, so f32 loses nothing to position.
import { constant, type Node, same, ZERO } from '../../kernel/node';
import type { Domain } from '../../kernel/plan';
import type { Program } from '../../kernel/program';
import { abs, less, select, sub } from '../../kernel/scalar';
import { COMPONENT_NAMES, type TensorType } from '../../tensor/types';
import { dot3, type FaceCursor, type FaceFormula, type HostMesh, type Table } from './hostMesh';
import type { BoundaryPatch } from './numbering';

/** One scalar of a field: in the cells or on the internal faces, and on the boundary. */
export interface Sample {
  readonly inner: Node;
  readonly boundary: Node;
}

/** The spacing along the normal is kept above this fraction of `|d|`, so that a bad face stays finite. */
const LEAST_ALIGNMENT = 0.05;

const normalSpacing = ({ Sf, magSf, d }: FaceCursor): number =>
  Math.max(dot3(Sf, d) / magSf, LEAST_ALIGNMENT * Math.sqrt(dot3(d, d)));

/** The owner's share of a linear interpolation. */
export const linearWeight = ({ Sf, toFace, d }: FaceCursor): number => {
  const ownerSide = dot3(Sf, toFace);
  const neighbourSide = Math.abs(dot3(Sf, d) - ownerSide);
  return neighbourSide / (Math.abs(ownerSide) + neighbourSide);
};

export class FvMesh {
  readonly host: HostMesh;
  readonly patches: readonly BoundaryPatch[];
  private readonly program: Program;

  constructor(host: HostMesh, program: Program) {
    this.host = host;
    this.patches = host.numbering.patches;
    this.program = program;
  }

  /** Whether a component can be non-zero: it must be even under reflection in every empty direction. */
  isSolved(type: TensorType, component: number): boolean {
    const axes = COMPONENT_NAMES[type][component];
    return this.host.geometry.solvedDirections.every((solved, k) => solved || axes.split('xyz'[k]).length % 2 === 1);
  }

  /** Host arrays as nodes. One that is the same everywhere becomes a constant, and folds away. */
  table(domain: Domain, table: Table): Node[] {
    const keyed = { ...table, key: `mesh ${domain} ${table.key}` };
    return this.host
      .uniformColumns(keyed)
      .map((value, k) =>
        value === undefined
          ? this.program.input(`${keyed.key} ${k}`, domain, () => this.host.compute(keyed)[k])
          : constant(value),
      );
  }

  onFaces(domain: 'face' | 'boundary', key: string, width: number, formula: FaceFormula, scale?: number): Node[] {
    return this.table(domain, { key, scale, compute: () => this.host.tabulate(domain, width, formula, scale) });
  }

  private everywhere(key: string, width: number, formula: FaceFormula, scale?: number): Sample[] {
    const [inner, boundary] = (['face', 'boundary'] as const).map((domain) =>
      this.onFaces(domain, key, width, formula, scale),
    );
    return inner.map((node, k) => ({ inner: node, boundary: boundary[k] }));
  }

  private inPlane(vector: Sample[]): Sample[] {
    return vector.map((sample, k) => (this.isSolved('vector', k) ? sample : { inner: ZERO, boundary: ZERO }));
  }

  get V(): Node {
    return this.table('cell', { key: 'V', compute: () => [this.host.geometry.cellVolumes] })[0];
  }

  get Sf(): Sample[] {
    return this.inPlane(this.everywhere('Sf', 3, ({ Sf }, k) => Sf[k]));
  }

  get magSf(): Sample {
    return this.everywhere('magSf', 1, ({ magSf }) => magSf)[0];
  }

  /** The outward unit normal of the boundary. */
  get normal(): Node[] {
    const formula: FaceFormula = ({ Sf, magSf }, k) => Sf[k] / magSf;
    return this.onFaces('boundary', 'n', 3, formula).map((node, k) => (this.isSolved('vector', k) ? node : ZERO));
  }

  get weights(): Node {
    return this.onFaces('face', 'weights', 1, linearWeight)[0];
  }

  /** From the owner's centre to the neighbour's. */
  get d(): Sample[] {
    return this.inPlane(this.everywhere('d', 3, ({ d }, k) => d[k]));
  }

  /** From the owner's centre to the face's. */
  get ownerToFace(): Sample[] {
    return this.inPlane(this.everywhere('toFace', 3, ({ toFace }, k) => toFace[k]));
  }

  get neighbourToFace(): Node[] {
    const { d } = this;
    return this.ownerToFace.map(({ inner }, k) => sub(inner, d[k].inner));
  }

  /** `1 / |d|`. */
  get deltaCoeffs(): Sample {
    return this.everywhere('deltaCoeffs', 1, ({ d }) => 1 / Math.sqrt(dot3(d, d)))[0];
  }

  /** `1 / (n . d)`. */
  get nonOrthDeltaCoeffs(): Sample {
    return this.everywhere('nonOrthDeltaCoeffs', 1, (face) => 1 / normalSpacing(face))[0];
  }

  /** `n - d / (n . d)`: the part of the normal that a difference between the two centres cannot see. */
  get nonOrthCorrection(): Node[] {
    const formula: FaceFormula = (face, k) => face.Sf[k] / face.magSf - face.d[k] / normalSpacing(face);
    // A tenth of a billionth of a radian is what rounding the points leaves on an orthogonal mesh.
    return this.onFaces('face', 'correction', 3, formula, 10).map((node, k) =>
      this.isSolved('vector', k) ? node : ZERO,
    );
  }

  /** The centres of the faces. */
  get Cf(): Sample[] {
    const { geometry } = this.host;
    return this.everywhere('Cf', 3, ({ face }, k) => geometry.faceCentres[3 * face + k]);
  }

  /** The centres of the cells, and of the boundary faces. */
  get C(): Sample[] {
    const { cellCentres } = this.host.geometry;
    const compute = (): Float64Array[] => [0, 1, 2].map((k) => cellCentres.filter((_, i) => i % 3 === k));
    const { Cf } = this;
    return this.table('cell', { key: 'C', compute }).map((inner, k) => ({ inner, boundary: Cf[k].boundary }));
  }

  /** One in a single cell, and zero in the rest. */
  isCell(cell: number): Node {
    return less(abs(sub(this.program.index('cell'), constant(cell))), constant(0.5));
  }

  /** Joins one expression for each patch into one for the whole boundary. */
  byPatch(expression: (patch: BoundaryPatch, index: number) => Node): Node {
    const parts = this.patches.map(expression);
    return parts.reduceRight((later, part, k) => {
      if (k + 1 === parts.length) return part;
      if (same(part, parts[k + 1])) return later;
      return select(less(this.program.index('boundary'), constant(this.patches[k + 1].start)), part, later);
    }, ZERO);
  }
}

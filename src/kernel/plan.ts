// What a backend runs. A plan is plain data: loops over the mesh, and linear solves between them.
import type { Primitive } from '../tensor/arithmetic';

/** Where a scalar lives. `face` means internal and cyclic faces; `boundary` means all others but empty ones. */
export type Domain = 'uniform' | 'cell' | 'face' | 'boundary';

/** Faces are sorted by owner, and owner <= neighbour: they are equal on a cyclic that is one cell thick. */
export interface Topology {
  readonly cellCount: number;
  readonly owner: Int32Array;
  readonly neighbour: Int32Array;
  /** Cell `c` owns the faces `ownerStart[c] .. ownerStart[c + 1]`. */
  readonly ownerStart: Int32Array;
  /** The cell behind each boundary face, in no particular order. */
  readonly boundaryCell: Int32Array;
  /** `magSf / |d|` of each face: how strongly geometry alone couples its cells. A guide for coarsening. */
  readonly coupling: () => Float64Array;
  /** x, y, z of each face's `d`, from its owner's centre to its neighbour's. */
  readonly delta?: () => Float64Array;
}

/**
 * One scalar for each element of a domain. Slots with the same key are the same memory, in every plan of a backend.
 * A scratch slot keeps nothing from one run to the next; any other starts as zero and keeps what is written to it.
 */
export interface Slot {
  readonly key: string;
  readonly domain: Domain;
  readonly scratch: boolean;
}

/** Names the result of an instruction. It is unique within a sweep. */
export type Register = number;

export type Combine = 'sum' | 'min' | 'max';

/** `owner` and `neighbour` read a cell slot from a face, and `inside` reads one from a boundary face. */
export type Place = 'here' | 'owner' | 'neighbour' | 'inside';

export type Instruction = { readonly result: Register } & (
  | { readonly op: 'constant'; readonly value: number }
  | { readonly op: 'load'; readonly slot: Slot; readonly at: Place }
  /** The element's own number, for comparing with a constant. */
  | { readonly op: 'index' }
  | { readonly op: Primitive; readonly operands: readonly Register[] }
);

/** The work for one element of a domain. It may also use the registers of the sweep's uniform block. */
export interface Block {
  readonly instructions: readonly Instruction[];
  readonly stores: readonly { readonly slot: Slot; readonly value: Register }[];
  /** Each combines a value over the whole domain, into a uniform slot. */
  readonly reductions: readonly { readonly slot: Slot; readonly value: Register; readonly combine: Combine }[];
}

/** Combines, for each cell, what its faces give it. `result` is a register of the cell block. */
export interface Gather {
  readonly result: Register;
  readonly combine: Combine;
  /** Registers of the face block: what a face gives its owner, and its neighbour. */
  readonly toOwner?: Register;
  readonly toNeighbour?: Register;
  /** A register of the boundary block. */
  readonly fromBoundary?: Register;
}

/** One fused pass over the mesh: faces and boundary faces, then cells. It never reads a slot that it writes. */
export interface Sweep extends Readonly<Record<Domain, Block>> {
  readonly kind: 'sweep';
  readonly label: string;
  readonly gathers: readonly Gather[];
}

/** A solve stops when `sum |residual| / norm` is below `tolerance`, or below `relTol` times its first value. */
export interface SolveControls {
  readonly tolerance: number;
  readonly relTol: number;
  readonly minIter: number;
  readonly maxIter: number;
}

/**
 * Solves `A correction = residual` from a zero guess, for each component. Row P of `A x` is
 * `diagonal x_P + sum a_f x_N`, or equally `rowSum x_P + sum a_f (x_N - x_P)`, where `a_f` is `upper` in the owner's
 * row and `lower` in the neighbour's. The diagonal may be negative throughout. Inputs are never written, and
 * components may share them.
 */
export interface Solve {
  readonly kind: 'solve';
  /** Solves of one field have similar matrices, within a step and from one step to the next. */
  readonly field: string;
  readonly controls: SolveControls;
  readonly upper: Slot;
  /** Has the key of `upper` where the matrix is symmetric. */
  readonly lower: Slot;
  readonly components: readonly {
    /** As the log names it: `p`, `Ux`. */
    readonly name: string;
    readonly diagonal: Slot;
    readonly rowSum: Slot;
    readonly residual: Slot;
    /** Uniform: OpenFOAM's normalisation factor, which is positive. */
    readonly norm: Slot;
    readonly correction: Slot;
  }[];
}

/** Runs its body `count` times, or until a pass leaves the uniform slot `until` non-zero. */
export interface Repeat {
  readonly kind: 'repeat';
  readonly count: number;
  readonly until?: Slot;
  readonly body: readonly Operation[];
}

export type Operation = Sweep | Solve | Repeat;

export interface Plan {
  readonly operations: readonly Operation[];
  /** Uniform slots whose final values each run returns. */
  readonly monitors: readonly Slot[];
}

export function domainSize(topology: Topology, domain: Domain): number {
  const { cellCount, owner, boundaryCell } = topology;
  return { uniform: 1, cell: cellCount, face: owner.length, boundary: boundaryCell.length }[domain];
}

import type { Source } from '../foam/problem';

export interface Patch {
  readonly name: string;
  /** `patch`, `wall`, `empty`, `wedge`, `cyclic`, `symmetry`, `symmetryPlane`, or any other that a file names. */
  readonly type: string;
  /** The index of its first face among all faces. */
  readonly start: number;
  readonly size: number;
  /** Includes the groups that the type implies, such as `wall`. */
  readonly groups: readonly string[];
  /** A cyclic's partner, whose faces match this patch's one for one. */
  readonly neighbourPatch?: string;
  /** Other entries, such as `rotationAxis`, as they are written. They matter only to OpenFOAM. */
  readonly settings?: Readonly<Record<string, string>>;
  readonly source?: Source;
}

/** Arbitrary polyhedra, numbered as in the files: internal faces first, then each patch's. */
export interface PolyMesh {
  readonly cellCount: number;
  /** x, y, z of each point. */
  readonly points: Float64Array;
  /** Face `f` has the points `facePoints[faceStart[f] .. faceStart[f + 1])`, anticlockwise seen from outside its owner. */
  readonly faceStart: Int32Array;
  readonly facePoints: Int32Array;
  /** One for every face. */
  readonly owner: Int32Array;
  /** One for every internal face. */
  readonly neighbour: Int32Array;
  readonly patches: readonly Patch[];
  readonly cellZones: ReadonlyMap<string, Int32Array>;
}

/** Vectors are stored as x, y, z triples, in the numbering of the mesh. */
export interface Geometry {
  readonly faceCentres: Float64Array;
  /** `Sf`: the area times the normal that points out of the owner. */
  readonly faceAreas: Float64Array;
  readonly cellCentres: Float64Array;
  readonly cellVolumes: Float64Array;
  /** For x, y and z: false where `empty` patches take that direction out of the problem. */
  readonly solvedDirections: readonly [boolean, boolean, boolean];
}

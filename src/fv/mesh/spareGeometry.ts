// Once a backend has its tables, a run has no use for the faces' centres and areas, which are half of a mesh's memory.
import { computeGeometry } from '../../mesh/geometry';
import type { Geometry, PolyMesh } from '../../mesh/polyMesh';

type Faces = Pick<Geometry, 'faceCentres' | 'faceAreas'>;

const FEWEST_CELLS = 100_000;

export class SpareGeometry implements Geometry {
  readonly cellCentres: Float64Array;
  readonly cellVolumes: Float64Array;
  readonly solvedDirections: Geometry['solvedDirections'];
  private readonly mesh: PolyMesh;
  private held?: Faces;
  private spare?: WeakRef<Faces>;

  constructor(mesh: PolyMesh, geometry: Geometry) {
    this.mesh = mesh;
    this.cellCentres = geometry.cellCentres;
    this.cellVolumes = geometry.cellVolumes;
    this.solvedDirections = geometry.solvedDirections;
    this.held = geometry;
  }

  get faceCentres(): Float64Array {
    return this.faces().faceCentres;
  }

  get faceAreas(): Float64Array {
    return this.faces().faceAreas;
  }

  /** Lets the faces be collected, unless they are asked for first. After that, they are worked out again if need be. */
  async loosen(): Promise<void> {
    if (this.mesh.cellCount < FEWEST_CELLS) return;
    this.spare = new WeakRef(this.faces());
    this.held = undefined;
    // A weak reference is strong until the task that made it ends.
    await new Promise((resolve) => setTimeout(resolve));
  }

  private faces(): Faces {
    this.held ??= this.spare?.deref() ?? computeGeometry(this.mesh);
    return this.held;
  }
}

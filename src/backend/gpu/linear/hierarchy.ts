// The coarse meshes of the V-cycle, and how much further apart their centres lie.
// Summed coefficients make a coarse mesh too stiff by that ratio. Undoing it is what keeps a plain V-cycle's count flat.
import type { Topology } from '../../../kernel/plan';
import { type Coarsening, coarsen, type Graph } from '../../multigrid/coarsen';

export interface CoarseMesh {
  readonly graph: Graph;
  /** The cell of this mesh that holds each cell of the finer one. */
  readonly parents: Int32Array;
  /** For each face: the distance across its fine faces, over the distance across it. */
  readonly shrink: Float32Array;
}

/** `delta` runs from owner to neighbour and `area` is normal to the face, with three numbers for each. */
interface Shape {
  readonly graph: Graph;
  readonly coupling: Float64Array;
  readonly delta: ArrayLike<number>;
  readonly area: Float32Array;
}

const LEAST_SHRINK = 0.25;
const LONG_GROUP = 0.35;
const MOST_LONG_GROUPS = 0.1;

/** Where each cell lies from the centre of its group. Only differences are used, so cyclic faces need no care. */
function offsetsInGroups({ graph, delta }: Shape, { cellMap, faceMap, graph: coarse }: Coarsening): Float32Array {
  const offsets = new Float32Array(3 * graph.cellCount);
  const placed = new Uint8Array(graph.cellCount);
  const sizes = new Int32Array(coarse.cellCount);
  for (let c = 0; c < cellMap.length; c++) if (sizes[cellMap[c]]++ === 0) placed[c] = 1;
  for (let moved = true; moved; ) {
    moved = false;
    for (let f = 0; f < faceMap.length; f++) {
      const owner = graph.owner[f];
      const neighbour = graph.neighbour[f];
      if (faceMap[f] >= 0 || placed[owner] === placed[neighbour]) continue;
      for (let k = 0; k < 3; k++) {
        if (placed[owner]) offsets[3 * neighbour + k] = offsets[3 * owner + k] + delta[3 * f + k];
        else offsets[3 * owner + k] = offsets[3 * neighbour + k] - delta[3 * f + k];
      }
      placed[owner] = placed[neighbour] = 1;
      moved = true;
    }
  }
  const centres = new Float32Array(3 * coarse.cellCount);
  for (let c = 0; c < cellMap.length; c++)
    for (let k = 0; k < 3; k++) centres[3 * cellMap[c] + k] += offsets[3 * c + k] / sizes[cellMap[c]];
  for (let c = 0; c < cellMap.length; c++)
    for (let k = 0; k < 3; k++) offsets[3 * c + k] -= centres[3 * cellMap[c] + k];
  return offsets;
}

/** A coarse face couples by `|S|^2 / (S . d)`, as any face does. */
function coarseShape(fine: Shape, coarsening: Coarsening): Shape & CoarseMesh {
  const { graph, cellMap, faceMap, weights } = coarsening;
  const offsets = offsetsInGroups(fine, coarsening);
  const delta = new Float32Array(3 * weights.length);
  const area = new Float32Array(3 * weights.length);
  for (let f = 0; f < faceMap.length; f++) {
    const face = faceMap[f];
    if (face < 0) continue;
    const owner = fine.graph.owner[f];
    const neighbour = fine.graph.neighbour[f];
    const sign = cellMap[owner] < cellMap[neighbour] ? 1 : -1;
    const share = (sign * fine.coupling[f]) / weights[face];
    for (let k = 0; k < 3; k++) {
      area[3 * face + k] += sign * fine.area[3 * f + k];
      delta[3 * face + k] += share * (offsets[3 * owner + k] + fine.delta[3 * f + k] - offsets[3 * neighbour + k]);
    }
  }
  const shrink = new Float32Array(weights.length);
  for (let face = 0; face < shrink.length; face++) {
    let squared = 0;
    let along = 0;
    for (let k = 3 * face; k < 3 * face + 3; k++) {
      squared += area[k] * area[k];
      along += area[k] * delta[k];
    }
    const ratio = squared / (along * weights[face]);
    shrink[face] = ratio > 0 ? Math.min(Math.max(ratio, LEAST_SHRINK), 1) : 0.5;
  }
  return {
    graph,
    coupling: weights.map((weight, face) => weight * shrink[face]),
    delta,
    area,
    shrink,
    parents: cellMap,
  };
}

/** The smoother cannot mend a group more than two cells long. Where many would be, as on stretched cells, take less. */
function nextLevel(fine: Shape, passes: number): Shape & CoarseMesh {
  const coarse = coarseShape(fine, coarsen(fine.graph, fine.coupling, passes));
  const long = coarse.shrink.reduce((count, shrink) => count + (shrink < LONG_GROUP ? 1 : 0), 0);
  return passes > 1 && long > MOST_LONG_GROUPS * coarse.shrink.length ? nextLevel(fine, passes - 1) : coarse;
}

/** Down to one cell for each connected region. */
export function* coarseMeshes(topology: Topology): Generator<CoarseMesh> {
  const coupling = topology.coupling();
  const delta = topology.delta?.() ?? new Float64Array(3 * coupling.length);
  const area = new Float32Array(delta.length);
  for (let k = 0; k < area.length; k++) area[k] = coupling[Math.floor(k / 3)] * delta[k];
  // Halving each direction of a block takes a pairing for each.
  const passes = topology.owner.length > 2.2 * topology.cellCount ? 3 : 2;
  for (let shape: Shape = { graph: topology, coupling, delta, area }; ; ) {
    const coarse = nextLevel(shape, passes);
    if (coarse.graph.cellCount === shape.graph.cellCount) return;
    yield coarse;
    shape = coarse;
  }
}

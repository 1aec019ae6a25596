// Summing the equations of a group makes diffusion too stiff, since it leaves out the way from the group's centre to
// its edge. This finds by how much, by treating the faces as a network of conductances.
import { type Coarsening, contract, type Graph, pair, type Space } from './coarsen';

export interface Conductances {
  readonly faces: Float64Array;
  /** From each cell to the ground: a boundary of fixed value, or the time derivative. */
  readonly cells: Float64Array;
}

export interface SpacedCoarsening extends Omit<Coarsening, 'weights'> {
  readonly conductances: Conductances;
}

/**
 * The network counts each way in full, as if nothing spread sideways. These shares of it gave the fewest cycles on
 * even, stretched and rough meshes.
 */
const ACROSS_FACES = 0.9;
const TO_GROUND = 0.5;

/** Each cell's distance from its group's centre, as a resistance, with a sign for the side that it is on. */
function offsets(
  { cellCount, owner, neighbour }: Graph,
  faces: Float64Array,
  faceMap: Int32Array,
  space: Space,
): Float64Array {
  const offset = space.reals(cellCount);
  for (let f = 0; f < owner.length; f++) {
    if (faceMap[f] >= 0 || !(faces[f] > 0)) continue;
    const c = owner[f];
    const n = neighbour[f];
    if (offset[c] === 0 && offset[n] === 0) {
      offset[c] = -0.5 / faces[f];
      offset[n] = 0.5 / faces[f];
    } else if (offset[n] === 0) offset[n] = offset[c];
    else if (offset[c] === 0) offset[c] = offset[n];
  }
  return offset;
}

/** `moment` is the sum of conductance times offset. No pairing more than doubles a distance. */
const inSeries = (conductance: number, moment: number): number => conductance / (1 + Math.min(moment, 1));

function pairOnce(fine: Graph, { faces, cells }: Conductances, space: Space): SpacedCoarsening {
  const { graph, cellMap, faceMap, weights } = contract(fine, faces, ...pair(fine, faces, space), space);
  const offset = offsets(fine, faces, faceMap, space);
  const moments = space.reals(2 * weights.length);
  for (let f = 0; f < faceMap.length; f++) {
    if (faceMap[f] < 0) continue;
    const c = fine.owner[f];
    const n = fine.neighbour[f];
    const side = cellMap[c] < cellMap[n] ? 0 : 1;
    moments[2 * faceMap[f] + side] += faces[f] * offset[c];
    moments[2 * faceMap[f] + 1 - side] += faces[f] * offset[n];
  }
  for (let f = 0; f < weights.length; f++)
    weights[f] = inSeries(weights[f], ACROSS_FACES * (Math.abs(moments[2 * f]) + Math.abs(moments[2 * f + 1])));

  const ground = space.reals(graph.cellCount);
  const groundMoments = space.reals(graph.cellCount);
  for (let c = 0; c < cellMap.length; c++) {
    ground[cellMap[c]] += cells[c];
    groundMoments[cellMap[c]] += cells[c] * offset[c];
  }
  for (let c = 0; c < ground.length; c++) ground[c] = inSeries(ground[c], TO_GROUND * Math.abs(groundMoments[c]));
  return { graph, cellMap, faceMap, conductances: { faces: weights, cells: ground } };
}

/** As `coarsen`, with the conductances that a mesh of the groups would have. */
export function coarsenWithSpacing(
  graph: Graph,
  conductances: Conductances,
  passes: number,
  space: Space,
): SpacedCoarsening {
  const first = pairOnce(graph, conductances, space);
  if (passes === 1) return first;
  const rest = coarsenWithSpacing(first.graph, first.conductances, passes - 1, space);
  const { cellMap, faceMap } = first;
  for (let c = 0; c < cellMap.length; c++) cellMap[c] = rest.cellMap[cellMap[c]];
  for (let f = 0; f < faceMap.length; f++) if (faceMap[f] >= 0) faceMap[f] = rest.faceMap[faceMap[f]];
  return { ...rest, cellMap, faceMap };
}

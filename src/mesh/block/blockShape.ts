import type { Problem } from '../../foam/problem';
import { cross, dot, mean, minus, norm, unit, type Vec3 } from '../vec3';
import type { Block, BlockMeshDescription } from './description';
import { across, axisOfEdge, HEX_CORNERS, HEX_EDGES, HEX_SIDES } from './hex';
import { formatLabels } from './topology';

/** For each side that has not collapsed, 1 if it faces away from the block's centre, -1 if towards it, or else 0. */
function sideSenses(corners: readonly Vec3[]): number[] {
  const centre = mean(corners);
  return HEX_SIDES.flatMap((side) => {
    const [a, b, c, d] = side.map((corner) => corners[corner]);
    if (new Set([a, b, c, d].map(String)).size < 3) return [];
    const [area, outward] = [cross(minus(c, a), minus(d, b)), minus(mean([a, b, c, d]), centre)];
    const lean = dot(area, outward);
    return Math.abs(lean) <= 1e-12 * norm(area) * norm(minus(a, centre)) ? 0 : Math.sign(lean);
  });
}

export function isSoundShape(corners: readonly Vec3[]): boolean {
  const senses = sideSenses(corners);
  return senses.length >= 4 && senses.every((sense) => sense > 0);
}

const ADJACENT = HEX_CORNERS.map((_, corner) => [0, 1, 2].map((axis) => across(corner, axis)));
const HANDEDNESS = HEX_CORNERS.map(([x, y, z]) => (-1) ** (x + y + z));

/** Every way to put `labels` on the corners of a hex that turns no corner inside out. */
function* rightHandedOrders(
  labels: readonly number[],
  points: readonly Vec3[],
  placed: number[] = [],
): Generator<number[]> {
  const newest = placed.length - 1;
  const isFolded = ADJACENT.some((others, corner) => {
    if (Math.max(corner, ...others) !== newest) return false;
    const [a, b, c] = others.map((other) => unit(minus(points[placed[other]], points[placed[corner]])));
    const isCollapsed = others.some((other) => placed[other] === placed[corner]);
    return !isCollapsed && HANDEDNESS[corner] * dot(cross(a, b), c) < 1e-9;
  });
  if (isFolded) return;
  if (labels.length === 0) yield placed;
  for (const label of new Set(labels)) {
    yield* rightHandedOrders(labels.toSpliced(labels.indexOf(label), 1), points, [...placed, label]);
  }
}

/** How much of a block's meaning an order keeps: its edges along the same axes, and their senses where they matter. */
function likeness(block: Block, order: readonly number[]): number {
  let score = 0;
  HEX_EDGES.forEach(([from, to], edge) => {
    const axis = axisOfEdge(edge);
    for (const [a, b] of HEX_EDGES.slice(4 * axis, 4 * axis + 4)) {
      const [start, end] = [block.vertices[a], block.vertices[b]];
      if (order[from] === start && order[to] === end) score += block.counts[axis] > 1 ? 12 - axis / 4 : 11;
      else if (order[from] === end && order[to] === start) score += 10;
    }
  });
  return score;
}

/** The sound order of a block's vertices that is most like the one written, if there is any. */
function rightOrder(block: Block, points: readonly Vec3[]): number[] | undefined {
  const orders = [...rightHandedOrders(block.vertices, points)];
  return orders
    .filter((order) => isSoundShape(order.map((label) => points[label])))
    .map((order) => ({ order, score: likeness(block, order) }))
    .sort((a, b) => b.score - a.score)[0]?.order;
}

/** The search for the right order takes a moment, so that only this many blocks are reported at a time. */
const MOST_REPORTED = 20;

export function shapeProblems({ blocks, vertices }: BlockMeshDescription): Problem[] {
  const cornersOf = (block: Block): Vec3[] => block.vertices.map((label) => vertices[label]);
  const faulty = [...blocks.entries()].filter(([, block]) => !isSoundShape(cornersOf(block)));
  return faulty.slice(0, MOST_REPORTED).map(([index, block]) => {
    const senses = sideSenses(cornersOf(block));
    const isFlat = senses.length < 4 || senses.every((sense) => sense === 0);
    const order = rightOrder(block, vertices);
    const fault =
      isFlat && !order ? 'has no volume' : senses.every((sense) => sense < 0) ? 'is inside out' : 'is twisted';
    const name = `Block ${index}, hex ${formatLabels(block.vertices)},`;
    const text = order && formatLabels(order);
    return {
      severity: 'error',
      message: `${name} ${fault}${order ? ': its vertices are in the wrong order' : ''}.`,
      remedy: text
        ? `Write hex ${text}: four vertices anticlockwise seen from the opposite side, then the four opposite them.`
        : 'No order of these vertices makes a block. Check their numbers and their coordinates.',
      source: block.source,
      subject: { blocks: [index] },
      fix:
        text && block.places ? { label: `Write ${text}`, edits: [{ source: block.places.vertices, text }] } : undefined,
    };
  });
}

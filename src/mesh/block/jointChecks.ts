import type { Problem } from '../../foam/problem';
import { distance, vectorAt } from '../vec3';
import type { DividedEdge } from './blockPoints';
import type { Block, Grading } from './description';
import { formatGradings, reverseGrading } from './grading';
import { axisOfEdge, edgeBetween, HEX_SIDES } from './hex';
import { formatLabels, type Joint } from './topology';

/** An edge that the two blocks of a joint share, by its number in each. */
export interface SharedEdge {
  readonly first: number;
  readonly second: number;
  /** Whether it runs opposite ways in the two blocks. */
  readonly opposed: boolean;
  readonly name: string;
}

export function sharedEdges(blocks: readonly Block[], { first, corners }: Joint): SharedEdge[] {
  const own = HEX_SIDES[first.side];
  return own.map((corner, i) => {
    const next = (i + 1) % 4;
    const [near, far] = [edgeBetween(corner, own[next]), edgeBetween(corners[i], corners[next])];
    const ends = [corner, own[next]].map((end) => blocks[first.block].vertices[end]);
    const name = formatLabels(ends.sort((a, b) => a - b));
    return { first: near.edge, second: far.edge, opposed: near.reversed !== far.reversed, name };
  });
}

function about(blocks: readonly Block[], { first, second }: Joint): Pick<Problem, 'source' | 'related' | 'subject'> {
  const { source } = blocks[first.block];
  return {
    source: blocks[second.block].source,
    related: source && [source],
    subject: { blocks: [first.block, second.block] },
  };
}

export function countProblem(blocks: readonly Block[], joint: Joint): Problem | undefined {
  const [a, b] = [joint.first.block, joint.second.block];
  for (const { first, second, name } of sharedEdges(blocks, joint)) {
    const [wanted, found] = [blocks[a].counts[axisOfEdge(first)], blocks[b].counts[axisOfEdge(second)]];
    if (wanted === found) continue;
    const text = formatLabels(blocks[b].counts.with(axisOfEdge(second), wanted));
    const source = blocks[b].places?.counts;
    return {
      severity: 'error',
      message: `Blocks ${a} and ${b} share the edge ${name}, but divide it into ${wanted} and ${found} cells.`,
      remedy: `Give both the same count there, such as ${text} for block ${b}.`,
      ...about(blocks, joint),
      fix: source && { label: `Give block ${b} ${text} cells`, edits: [{ source, text }] },
    };
  }
  return undefined;
}

function smallestStep({ points }: DividedEdge): number {
  let smallest = Infinity;
  for (let i = 1; i < points.length / 3; i++) {
    smallest = Math.min(smallest, distance(vectorAt(points, i - 1), vectorAt(points, i)) || Infinity);
  }
  return smallest;
}

function largestGap(near: DividedEdge, far: DividedEdge, opposed: boolean): number {
  const last = near.fractions.length - 1;
  const gapAt = (i: number): number => distance(vectorAt(near.points, i), vectorAt(far.points, opposed ? last - i : i));
  return near.fractions.reduce((gap, _, i) => Math.max(gap, gapAt(i)), 0);
}

/** As in blockMesh, points that miss each other by less than a third of the smallest cell still merge. */
export function gradingProblem(
  blocks: readonly Block[],
  edges: readonly (readonly DividedEdge[])[],
  joint: Joint,
): Problem | undefined {
  const [a, b] = [joint.first.block, joint.second.block];
  const shared = sharedEdges(blocks, joint);
  const step = Math.min(...shared.map(({ first }) => smallestStep(edges[a][first])));
  const gaps = shared.map(({ first, second, opposed }) => largestGap(edges[a][first], edges[b][second], opposed));
  const worst = Math.max(...gaps);
  if (worst <= 0.05 * step) return undefined;

  const gradings: Grading[] = [...blocks[b].gradings];
  shared.forEach(({ first, second, opposed }, i) => {
    if (gaps[i] <= 0.05 * step) return;
    const wanted = opposed ? reverseGrading(blocks[a].gradings[first]) : blocks[a].gradings[first];
    gradings[second] = wanted;
    // Edges that were graded alike stay alike.
    blocks[b].gradings.forEach((grading, edge) => {
      const isShared = shared.some((other) => other.second === edge);
      if (!isShared && axisOfEdge(edge) === axisOfEdge(second) && grading === blocks[b].gradings[second]) {
        gradings[edge] = wanted;
      }
    });
  });
  const text = formatGradings(gradings);
  const source = blocks[b].places?.grading;
  return {
    severity: worst > step / Math.sqrt(10) ? 'error' : 'warning',
    message: `Blocks ${a} and ${b} share the edge ${shared[gaps.indexOf(worst)].name}, but grade it differently.`,
    remedy: `Give both the same grading there, such as ${text} for block ${b}.`,
    ...about(blocks, joint),
    fix: source && { label: `Grade block ${b} like block ${a}`, edits: [{ source, text }] },
  };
}

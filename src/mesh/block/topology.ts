import type { Problem, ProblemList } from '../../foam/problem';
import { distance, mean } from '../vec3';
import type { Block, BlockMeshDescription, PatchDescription, PatchFace } from './description';
import { HEX_SIDES } from './hex';

/** One of the six sides of a block. */
export interface Side {
  readonly block: number;
  readonly side: number;
}

/** Two blocks that share a side. `first` is the earlier block. */
export interface Joint {
  readonly first: Side;
  readonly second: Side;
  /** For each corner of `first`'s side, in the order of `HEX_SIDES`, the corner of the second block that it meets. */
  readonly corners: readonly number[];
}

export interface PatchSides extends Omit<PatchDescription, 'faces'> {
  readonly sides: readonly Side[];
}

/** How blocks meet each other and the patches. */
export interface Topology {
  readonly joints: readonly Joint[];
  /** Ends with the default patch if that takes any side. */
  readonly patches: readonly PatchSides[];
  /** The outer sides that no patch lists. */
  readonly unassigned: readonly Side[];
}

export const verticesOfSide = (blocks: readonly Block[], { block, side }: Side): number[] =>
  HEX_SIDES[side].map((corner) => blocks[block].vertices[corner]);

/** The same for every order of a face's vertices. */
export const faceKey = (vertices: readonly number[]): string => vertices.toSorted((a, b) => a - b).join(' ');

export const formatLabels = (labels: readonly number[]): string => `(${labels.join(' ')})`;

export const hasArea = (vertices: readonly number[]): boolean => new Set(vertices).size > 2;

/** Every side of every block, gathered by `faceKey`, in the order of the blocks. */
export function sidesByFace(blocks: readonly Block[]): Map<string, Side[]> {
  const faces = new Map<string, Side[]>();
  blocks.forEach((_, block) => {
    for (let side = 0; side < 6; side++) {
      const key = faceKey(verticesOfSide(blocks, { block, side }));
      const sides = faces.get(key);
      if (sides) sides.push({ block, side });
      else faces.set(key, [{ block, side }]);
    }
  });
  return faces;
}

/** Blocks on opposite sides of a face go round it in opposite senses. */
function jointOf(blocks: readonly Block[], [first, second]: readonly Side[]): Joint | undefined {
  const labels = verticesOfSide(blocks, first);
  for (let turn = 0; turn < 4; turn++) {
    const corners = labels.map((_, i) => HEX_SIDES[second.side][(4 + turn - i) % 4]);
    const meet = corners.every((corner, i) => blocks[second.block].vertices[corner] === labels[i]);
    if (meet) return { first, second, corners };
  }
  return undefined;
}

function overlap(blocks: readonly Block[], sides: readonly Side[]): Problem {
  const numbers = sides.map(({ block }) => block);
  const face = formatLabels(verticesOfSide(blocks, sides[0]));
  return {
    severity: 'error',
    message: `Blocks ${numbers.join(' and ')} overlap: more than one lies on the same side of the face ${face}.`,
    remedy: 'Remove the block that repeats another, or correct its vertices.',
    source: blocks[numbers[1]].source,
    related: [blocks[numbers[0]].source ?? []].flat(),
    subject: { blocks: numbers },
  };
}

/** Offers the free outer side that shares most vertices with a face, and among those the nearest. */
function missingFace(
  description: BlockMeshDescription,
  patch: string,
  face: PatchFace,
  free: readonly Side[],
): Problem {
  const centre = (labels: readonly number[]) => mean(labels.map((label) => description.vertices[label]));
  const [nearest] = free
    .map((side) => ({ side, labels: verticesOfSide(description.blocks, side) }))
    .map((found) => ({
      ...found,
      shared: found.labels.filter((label) => face.vertices.includes(label)).length,
      gap: distance(centre(found.labels), centre(face.vertices)),
    }))
    .sort((a, b) => b.shared - a.shared || a.gap - b.gap);
  const text = nearest && formatLabels(nearest.labels);
  return {
    severity: 'error',
    message: `Patch '${patch}' lists the face ${formatLabels(face.vertices)}, which no block has.`,
    remedy: nearest ? `The nearest real face is ${text}, of block ${nearest.side.block}.` : 'Remove it.',
    source: face.source,
    subject: { patch, blocks: nearest && [nearest.side.block] },
    fix: nearest && face.source && { label: `Write ${text}`, edits: [{ source: face.source, text }] },
  };
}

function misplacedFace(patch: string, face: PatchFace, reason: string, sides: readonly Side[]): Problem {
  return {
    severity: 'error',
    message: `Patch '${patch}' lists the face ${formatLabels(face.vertices)}, which ${reason}.`,
    remedy: 'Remove it from this patch.',
    source: face.source,
    subject: { patch, blocks: sides.map(({ block }) => block) },
    fix: face.source && { label: 'Remove the face', edits: [{ source: face.source, text: '' }] },
  };
}

const MOST_SUGGESTIONS = 50;

/** Leaves out whatever it reports to `problems`, so that a faulty description can still be drawn. */
export function findTopology(description: BlockMeshDescription, problems: ProblemList): Topology {
  const { blocks, defaultPatch } = description;
  const faces = sidesByFace(blocks);
  const joints: Joint[] = [];
  for (const sides of faces.values()) {
    if (sides.length === 1 || !hasArea(verticesOfSide(blocks, sides[0]))) continue;
    const joint = sides.length === 2 ? jointOf(blocks, sides) : undefined;
    if (joint) joints.push(joint);
    else problems.add(overlap(blocks, sides));
  }

  const takenBy = new Map<string, string>();
  const missing: [string, PatchFace][] = [];
  const sidesOf = (patch: string, face: PatchFace): Side[] => {
    const key = faceKey(face.vertices);
    const sides = faces.get(key);
    if (!sides) missing.push([patch, face]);
    else if (!hasArea(face.vertices)) takenBy.set(key, patch);
    else if (sides.length > 1)
      problems.add(misplacedFace(patch, face, `lies between blocks ${sides[0].block} and ${sides[1].block}`, sides));
    else if (takenBy.has(key))
      problems.add(misplacedFace(patch, face, `is already in patch '${takenBy.get(key)}'`, sides));
    else {
      takenBy.set(key, patch);
      return sides;
    }
    return [];
  };
  const patches = description.patches.map(({ faces: listed, ...patch }) => ({
    ...patch,
    sides: listed.flatMap((face) => sidesOf(patch.name, face)),
  }));

  const left = [...faces].flatMap(([key, sides]) => (sides.length === 1 && !takenBy.has(key) ? sides : []));
  const unassigned = left.filter((side) => hasArea(verticesOfSide(blocks, side)));
  const outer = unassigned.length > 0 ? unassigned : patches.flatMap(({ sides }) => sides);
  for (const [patch, face] of missing.slice(0, MOST_SUGGESTIONS)) {
    problems.add(missingFace(description, patch, face, outer));
  }
  const namesake = patches.find(({ name }) => name === defaultPatch.name);
  if (namesake) namesake.sides = [...namesake.sides, ...unassigned];
  else if (left.length > 0) patches.push({ ...defaultPatch, sides: unassigned });
  return { joints, patches, unassigned };
}

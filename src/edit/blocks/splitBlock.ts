import { fail } from '../../foam/problem';
import { curvedEdgeFinder, curveOf, edgeKey } from '../../mesh/block/curves';
import type { Block, CurvedEdge, Grading } from '../../mesh/block/description';
import { divide, reverseGrading, shareCells, simpleGrading } from '../../mesh/block/grading';
import { across, axisOfEdge, axisOfSide, HEX_CORNERS, HEX_EDGES } from '../../mesh/block/hex';
import { faceKey, verticesOfSide } from '../../mesh/block/topology';
import { between, distance, type Vec3 } from '../../mesh/vec3';
import { curveBetween, type Layout, type LayoutChange, thinAxes, tidy, withCoordinate } from './layout';
import { type BlockAxis, edgesAlong, type RowMember, rowOf } from './rows';

const SPLINE_SAMPLES = 6;
const brief = (value: number): number => Number(value.toPrecision(8));

/** The grading that gives the cells from `first` up to `end` of an edge the sizes that they have now. */
function partOfGrading(grading: Grading, count: number, first: number, end: number): Grading {
  const divisions = divide(grading, count);
  const size = (cell: number): number => divisions[cell + 1] - divisions[cell];
  let start = 0;
  const sections = (count < grading.length ? [count] : shareCells(grading, count)).flatMap((cells) => {
    const [from, to] = [Math.max(first, start), Math.min(end, start + cells)];
    start += cells;
    if (to <= from) return [];
    return {
      length: brief(divisions[to] - divisions[from]),
      cells: to - from,
      ratio: brief(size(to - 1) / size(from)),
    };
  });
  return sections.length > 1 ? sections : simpleGrading(sections[0]?.ratio ?? 1);
}

/** The part of a curved edge between two values of its parameter. */
function partOfCurve(layout: Layout, edge: CurvedEdge, from: number, to: number, t0: number, t1: number): CurvedEdge[] {
  const curve = curveOf(edge, layout.vertices);
  const at = (share: number): Vec3 => tidy(layout, curve(t0 + share * (t1 - t0)));
  if (!('points' in edge)) return [{ from, to, kind: 'arc', through: at(0.5) }];
  if (edge.kind !== 'polyLine') {
    const count = Math.max(SPLINE_SAMPLES, edge.points.length);
    return [{ from, to, kind: 'spline', points: Array.from({ length: count }, (_, i) => at((i + 1) / (count + 1))) }];
  }
  const knots = [layout.vertices[edge.from], ...edge.points, layout.vertices[edge.to]];
  const lengths = [0];
  for (let i = 1; i < knots.length; i++) lengths.push(lengths[i - 1] + distance(knots[i - 1], knots[i]));
  const stations = lengths.map((length) => length / lengths[knots.length - 1]);
  const points = knots.filter((_, i) => stations[i] > t0 + 1e-9 && stations[i] < t1 - 1e-9);
  return points.length > 0 ? [{ from, to, kind: 'polyLine', points }] : [];
}

/** Counted in cells, and so not a whole number where the cut falls inside one. */
function cellAtFraction(divisions: Float64Array, fraction: number): number {
  const cell = divisions.findIndex((division) => division >= fraction) - 1;
  return cell + (fraction - divisions[cell]) / (divisions[cell + 1] - divisions[cell]);
}

function fractionAtCell(divisions: Float64Array, place: number): number {
  const cell = Math.min(Math.floor(place), divisions.length - 2);
  return divisions[cell] + (place - cell) * (divisions[cell + 1] - divisions[cell]);
}

/** The two blocks that one becomes. `middle` gives the new vertex on the edge between two old ones. */
function halvesOf(block: Block, axis: number, lowCells: number, middle: (a: number, b: number) => number): Block[] {
  const count = block.counts[axis];
  const ranges =
    count === 1
      ? [
          [0, 1],
          [0, 1],
        ]
      : [
          [0, lowCells],
          [lowCells, count],
        ];
  return ranges.map(([first, end], half) => ({
    ...(half === 0 ? block : { zone: block.zone }),
    vertices: block.vertices.map((label, corner) =>
      HEX_CORNERS[corner][axis] === half ? label : middle(label, block.vertices[across(corner, axis)]),
    ),
    counts: withCoordinate(block.counts, axis, end - first),
    gradings: HEX_EDGES.map(([a, b], edge) => {
      if (axisOfEdge(edge) === axis) return partOfGrading(block.gradings[edge], count, first, end);
      const isOnCut = HEX_CORNERS[a][axis] !== half;
      const low = (corner: number): number => (HEX_CORNERS[corner][axis] === 0 ? corner : across(corner, axis));
      return block.gradings[isOnCut ? HEX_EDGES.findIndex(([c, d]) => c === low(a) && d === low(b)) : edge];
    }),
  }));
}

/** Two blocks that share an edge on the cut must grade it alike, whichever of their own edges each took after. */
function withMatchingCuts(blocks: readonly Block[], firstNewVertex: number): Block[] {
  const agreed = new Map<string, Grading>();
  return blocks.map((block) => ({
    ...block,
    gradings: HEX_EDGES.map(([a, b], edge) => {
      const [from, to] = [block.vertices[a], block.vertices[b]];
      if (from < firstNewVertex || to < firstNewVertex || from === to) return block.gradings[edge];
      const grading = agreed.get(`${from} ${to}`) ?? block.gradings[edge];
      agreed.set(`${from} ${to}`, grading);
      if (!agreed.has(`${to} ${from}`)) agreed.set(`${to} ${from}`, reverseGrading(grading));
      return grading;
    }),
  }));
}

function checkRow(layout: Layout, at: BlockAxis, row: readonly RowMember[], fraction: number): void {
  if (!(fraction >= 1e-3 && fraction <= 1 - 1e-3))
    fail('A block is split between its ends, at more than 0 and less than 1.');
  if (thinAxes(layout)[at.block][at.axis]) fail('A mesh that is one cell thick cannot be split across its thickness.');
  if (new Set(row.map(({ block }) => block)).size < row.length) fail('That cut would come round and cross itself.');
  if (new Set(row.map(({ block, axis }) => layout.blocks[block].counts[axis])).size > 1) {
    fail(
      'The blocks along that cut have different cell counts.',
      undefined,
      'Set the count once more to make them match.',
    );
  }
}

/** An edge on the cut bows as much as the two edges beside it, between which it lies. */
function curvesOnCut(
  layout: Layout,
  member: RowMember,
  middles: ReadonlyMap<string, Middle>,
  vertices: readonly Vec3[],
): CurvedEdge[] {
  const findCurved = curvedEdgeFinder(layout);
  const edges = edgesAlong(layout, member);
  return edges.flatMap((near, i): CurvedEdge[] => {
    const far = edges[(i + 1) % 4];
    const [start, end] = [near, far].map((ends) => middles.get(edgeKey(...ends)));
    const rails = [0, 1].flatMap((side) => findCurved(near[side], far[side]) ?? []);
    if (!start || !end || start === end || rails.length === 0) return [];
    const share = start.from === near[0] ? start.fraction : 1 - start.fraction;
    const pointAt = (t: number): Vec3 => {
      const [low, high] = [0, 1].map((side) => curveBetween(layout, near[side], far[side]));
      const on = (u: number): Vec3 => between(low(u), high(u), share);
      const [bowed, chord, own] = [
        on(t),
        between(on(0), on(1), t),
        between(vertices[start.label], vertices[end.label], t),
      ];
      return tidy(layout, [own[0] + bowed[0] - chord[0], own[1] + bowed[1] - chord[1], own[2] + bowed[2] - chord[2]]);
    };
    const ends = { from: start.label, to: end.label };
    const [a, b] = [vertices[ends.from], vertices[ends.to]];
    if (rails.every((rail) => !('points' in rail))) {
      const isStraight = distance(pointAt(0.5), between(a, b, 0.5)) < 1e-6 * distance(a, b);
      return isStraight ? [] : [{ ...ends, kind: 'arc', through: pointAt(0.5) }];
    }
    const points = Array.from({ length: SPLINE_SAMPLES }, (_, k) => pointAt((k + 1) / (SPLINE_SAMPLES + 1)));
    return [{ ...ends, kind: 'spline', points }];
  });
}

/** The new vertex on a cut edge, `fraction` of the way from the vertex `from`. */
interface Middle {
  readonly label: number;
  readonly from: number;
  readonly fraction: number;
}

/**
 * Cuts a block across one axis, `fraction` of the way along the axis' first edge, or along edge number `guide` of its
 * four. The cut runs on through the neighbours, so that faces still match, and the cells keep their sizes.
 */
export const splitBlock =
  (at: BlockAxis, fraction: number, guide = 0): LayoutChange =>
  (layout) => {
    const row = rowOf(layout, at);
    checkRow(layout, at, row, fraction);
    const { counts, gradings } = layout.blocks[at.block];
    const count = counts[at.axis];
    const place = cellAtFraction(divide(gradings[4 * at.axis + guide], count), fraction);
    const lowCells = Math.max(1, Math.min(count - 1, Math.round(place)));

    const vertices = [...layout.vertices];
    const middles = new Map<string, Middle>();
    for (const member of row) {
      edgesAlong(layout, member).forEach(([from, to], i) => {
        if (from === to || middles.has(edgeKey(from, to))) return;
        const divisions = divide(layout.blocks[member.block].gradings[4 * member.axis + i], count);
        const own = fractionAtCell(divisions, member.reversed ? count - place : place);
        const label = vertices.push(tidy(layout, curveBetween(layout, from, to)(own))) - 1;
        middles.set(edgeKey(from, to), { label, from, fraction: own });
      });
    }

    const blocks = [...layout.blocks];
    const halvedFaces = new Map<string, number[][]>();
    for (const { block, axis, reversed } of row) {
      const cells = reversed ? count - lowCells : lowCells;
      const halves = halvesOf(layout.blocks[block], axis, cells, (a, b) => middles.get(edgeKey(a, b))?.label ?? a);
      blocks[block] = halves[0];
      blocks.push(halves[1]);
      for (let side = 0; side < 6; side++) {
        if (axisOfSide(side) === axis) continue;
        const faces = [0, 1].map((half) => verticesOfSide(halves, { block: half, side }));
        halvedFaces.set(faceKey(verticesOfSide(layout.blocks, { block, side })), reversed ? faces.reverse() : faces);
      }
    }

    const isCut = (edge: CurvedEdge): boolean => middles.has(edgeKey(edge.from, edge.to));
    const parts = layout.edges.flatMap((edge) => {
      const middle = middles.get(edgeKey(edge.from, edge.to));
      if (!middle) return [];
      const t = middle.from === edge.from ? middle.fraction : 1 - middle.fraction;
      return [
        ...partOfCurve(layout, edge, edge.from, middle.label, 0, t),
        ...partOfCurve(layout, edge, middle.label, edge.to, t, 1),
      ];
    });
    const onCut = row.flatMap((member) => curvesOnCut(layout, member, middles, vertices));
    const distinct = new Map(onCut.map((edge) => [edgeKey(edge.from, edge.to), edge]));
    const patches = layout.patches.map((patch) => {
      const halves = patch.faces.map((face) => halvedFaces.get(faceKey(face.vertices)));
      const kept = patch.faces.map((face, i) => ({ ...face, vertices: halves[i]?.[0] ?? face.vertices }));
      return { ...patch, faces: [...kept, ...halves.flatMap((pair) => (pair ? { vertices: pair[1] } : []))] };
    });
    return {
      ...layout,
      vertices,
      blocks: withMatchingCuts(blocks, layout.vertices.length),
      edges: [...layout.edges.filter((edge) => !isCut(edge)), ...parts, ...distinct.values()],
      patches,
    };
  };

import { fail } from '../../foam/problem';
import { checkSize } from '../../mesh/block/blockMesh';
import { isSoundShape } from '../../mesh/block/blockShape';
import { curvedEdgeFinder } from '../../mesh/block/curves';
import type { Block, CurvedEdge, Grading } from '../../mesh/block/description';
import { reverseGrading, simpleGrading } from '../../mesh/block/grading';
import { across, axisOfEdge, axisOfSide, HEX_EDGES, HEX_SIDES } from '../../mesh/block/hex';
import { faceKey, hasArea, type Side, sidesByFace, verticesOfSide } from '../../mesh/block/topology';
import { distance, dot, mean, minus, plus, times, unit, type Vec3 } from '../../mesh/vec3';
import { withFaces, withOuterFacesOnly } from './faces';
import {
  areaOf,
  blockAt,
  type Layout,
  type LayoutChange,
  patchFinder,
  sizeOf,
  slabOf,
  tidy,
  withCoordinate,
} from './layout';
import { controlPoints } from './shape';

/** The way in which a side is pulled: straight out, and in 2D within the plane. */
export function pullDirection(layout: Layout, side: Side): Vec3 {
  const [area, slab] = [areaOf(layout, side), slabOf(layout)];
  return unit(slab ? withCoordinate(area, slab.normal, 0) : area);
}

function depthOf({ blocks, vertices }: Layout, { block, side }: Side): number {
  const [near, far] = [side, side ^ 1].map((own) =>
    mean(verticesOfSide(blocks, { block, side: own }).map((label) => vertices[label])),
  );
  return distance(near, far);
}

/** As far as the nearest vertex that lies straight ahead, so as to meet a neighbour; or else the block's own depth. */
export function naturalReach(layout: Layout, side: Side): number {
  const [direction, tolerance] = [pullDirection(layout, side), 1e-6 * sizeOf(layout)];
  const reaches = verticesOfSide(layout.blocks, side).flatMap((label) =>
    layout.vertices.flatMap((point) => {
      const offset = minus(point, layout.vertices[label]);
      const reach = dot(offset, direction);
      return reach > tolerance && distance(offset, times(direction, reach)) < tolerance ? reach : [];
    }),
  );
  return reaches.length > 0 ? Math.min(...reaches) : depthOf(layout, side);
}

/** Takes the count and grading of each edge that another block has already. Parallel edges follow suit. */
function fitted(block: Block, others: readonly Block[]): Block {
  const known = new Map<string, { count: number; grading: Grading }>();
  for (const { vertices, counts, gradings } of others) {
    HEX_EDGES.forEach(([a, b], edge) => {
      const [from, to, count] = [vertices[a], vertices[b], counts[axisOfEdge(edge)]];
      if (from === to) return;
      known.set(`${from} ${to}`, { count, grading: gradings[edge] });
      known.set(`${to} ${from}`, { count, grading: reverseGrading(gradings[edge]) });
    });
  }
  const found = HEX_EDGES.map(([a, b]) => known.get(`${block.vertices[a]} ${block.vertices[b]}`));
  const along = (axis: number): (typeof found)[number] => found.slice(4 * axis, 4 * axis + 4).find(Boolean);
  const [x, y, z] = block.counts.map((count, axis) => along(axis)?.count ?? count);
  const isAlike = (edge: number): boolean => block.gradings[edge] === block.gradings[4 * axisOfEdge(edge)];
  const gradings = block.gradings.map(
    (own, edge) => (found[edge] ?? (isAlike(edge) ? along(axisOfEdge(edge)) : undefined))?.grading ?? own,
  );
  return { ...block, counts: [x, y, z], gradings };
}

/**
 * Adds a block on an outer side, with the same axes and about the same cell size. It joins any vertices that it meets.
 * The side's patch moves out with it, and its flanks carry on the patches beside them.
 */
export const pullBlock =
  (at: Side, reach: number): LayoutChange =>
  (layout) => {
    const parent = blockAt(layout, at.block);
    const [axis, slab, size] = [axisOfSide(at.side), slabOf(layout), sizeOf(layout)];
    const base = verticesOfSide(layout.blocks, at);
    if (sidesByFace(layout.blocks).get(faceKey(base))?.length !== 1) fail('A block lies on that side already.');
    if (!hasArea(base) || slab?.axes[at.block] === axis)
      fail('A block cannot be pulled out of the axis, the front or the back.');
    if (!(reach > 1e-6 * size && reach < Infinity)) fail('A new block must reach outwards, by more than zero.');

    const shift = times(pullDirection(layout, at), reach);
    const moved = (point: Vec3, like: number): Vec3 => {
      const target = tidy(layout, plus(point, shift));
      return slab?.level(target, like) ?? target;
    };
    const vertices = [...layout.vertices];
    const used = new Set(layout.blocks.flatMap((block) => block.vertices));
    const images = new Map<number, number>();
    for (const label of new Set(base)) {
      const point = moved(vertices[label], label);
      const met = [...used].find((other) => distance(vertices[other], point) < 1e-7 * size);
      images.set(label, met ?? vertices.push(point) - 1);
      used.add(met ?? vertices.length - 1);
    }
    const imageOf = (label: number): number => images.get(label) ?? label;

    const isOnSide = (corner: number): boolean => HEX_SIDES[at.side].includes(corner);
    const onSide = (corner: number): number => (isOnSide(corner) ? corner : across(corner, axis));
    const even = simpleGrading(1);
    const block = fitted(
      {
        vertices: parent.vertices.map((label, corner) =>
          isOnSide(corner) ? imageOf(label) : parent.vertices[onSide(corner)],
        ),
        counts: withCoordinate(
          parent.counts,
          axis,
          Math.max(1, Math.round((parent.counts[axis] * reach) / depthOf(layout, at))),
        ),
        gradings: HEX_EDGES.map(([a, b], edge) =>
          axisOfEdge(edge) === axis
            ? even
            : parent.gradings[HEX_EDGES.findIndex(([c, d]) => c === onSide(a) && d === onSide(b))],
        ),
        zone: parent.zone,
      },
      layout.blocks,
    );
    if (!isSoundShape(block.vertices.map((label) => vertices[label])))
      fail('A block pulled out that far would be inside out.');

    const findCurved = curvedEdgeFinder(layout);
    const copies = base.flatMap((label, i): CurvedEdge[] => {
      const edge = findCurved(label, base[(i + 1) % 4]);
      if (!edge || [edge.from, edge.to].every((end) => imageOf(end) < layout.vertices.length)) return [];
      const points = controlPoints(layout, edge).map((point) => moved(point, edge.from));
      const ends = { from: imageOf(edge.from), to: imageOf(edge.to) };
      return ['points' in edge ? { ...ends, kind: edge.kind, points } : { ...ends, kind: 'arc', through: points[0] }];
    });

    const blocks = [...layout.blocks, block];
    let result: Layout = { ...layout, vertices, blocks, edges: [...layout.edges, ...copies] };
    checkSize(result);
    const [patchOf, sides] = [patchFinder(layout), sidesByFace(layout.blocks)];
    for (let side = 0; side < 6; side++) {
      const beside = verticesOfSide(blocks, { block: at.block, side });
      const patch = patchOf(sides.get(faceKey(beside))?.length === 1 ? beside : base);
      const face = verticesOfSide(blocks, { block: layout.blocks.length, side });
      if (patch && !sides.has(faceKey(face))) result = withFaces(result, patch.name, [face]);
    }
    return withOuterFacesOnly(result);
  };

// The blocks of each template.
import type { Block, CurvedEdge, PatchDescription } from '../../mesh/block/description';
import { simpleGrading } from '../../mesh/block/grading';
import { axisOfEdge, HEX_EDGES } from '../../mesh/block/hex';
import { hasArea } from '../../mesh/block/topology';
import type { Vec3 } from '../../mesh/vec3';
import { blockTokens, edgeTokens, formatColumn, formatPatch, formatTokens, numbers } from '../text/tokens';

type Point = readonly [number, number];

/** Half the angle of a wedge. */
const WEDGE_SLOPE = Math.tan((2.5 * Math.PI) / 180);

/** Blocks drawn in the x-y plane, which are then given a thickness. */
export class Drawing {
  private readonly points: Point[] = [];
  private readonly quads: { corners: number[]; counts: Point; ratios: Point }[] = [];
  private readonly arcs: { from: number; to: number; through: Point }[] = [];

  /** The corners go anticlockwise. The first count is along the first side. */
  quad(corners: readonly Point[], counts: Point, ratios: Point = [1, 1]): void {
    this.quads.push({ corners: corners.map((corner) => this.label(corner)), counts, ratios });
  }

  rectangle([left, right]: Point, [bottom, top]: Point, counts: Point, ratios?: Point): void {
    this.quad(
      [
        [left, bottom],
        [right, bottom],
        [right, top],
        [left, top],
      ],
      counts,
      ratios,
    );
  }

  arc(from: Point, through: Point, to: Point): void {
    this.arcs.push({ from: this.label(from), to: this.label(to), through });
  }

  /**
   * The entries of a blockMeshDict. `patchAt` names the patch of an outer edge from its middle. A wedge turns about the
   * x axis; more than one layer makes the mesh 3D, with walls in front and behind.
   */
  format(
    patchAt: (middle: Point) => string,
    types: Readonly<Record<string, string>>,
    body: { depth: number; layers?: number } | 'wedge',
  ): string {
    const lift = ([x, y]: Point, layer: number): Vec3 => [
      x,
      y,
      body === 'wedge' ? (2 * layer - 1) * y * WEDGE_SLOPE : layer * body.depth,
    ];
    const layers = (body !== 'wedge' && body.layers) || 1;
    const vertices = this.points.map((point) => lift(point, 0));
    const front = this.points.map((point, label) =>
      body === 'wedge' && point[1] === 0 ? label : vertices.push(lift(point, 1)) - 1,
    );

    const blocks = this.quads.map(
      ({ corners, counts, ratios }): Block => ({
        vertices: [...corners, ...corners.map((label) => front[label])],
        counts: [...counts, layers],
        gradings: HEX_EDGES.map((_, edge) => simpleGrading([...ratios, 1][axisOfEdge(edge)])),
      }),
    );
    const edges = this.arcs.flatMap(({ from, to, through }): CurvedEdge[] => [
      { kind: 'arc', from, to, through: lift(through, 0) },
      { kind: 'arc', from: front[from], to: front[to], through: lift(through, 1) },
    ]);

    const faces = new Map<string, number[][]>(Object.keys(types).map((name) => [name, []]));
    const sides = this.quads.flatMap(({ corners }) => corners.map((label, i) => [label, corners[(i + 1) % 4]]));
    for (const [a, b] of sides.filter(([from, to]) => !sides.some(([c, d]) => c === to && d === from))) {
      const [[ax, ay], [bx, by], face] = [this.points[a], this.points[b], [a, b, front[b], front[a]]];
      faces.get(hasArea(face) ? patchAt([(ax + bx) / 2, (ay + by) / 2]) : 'axis')?.push(face);
    }
    const caps = body === 'wedge' ? ['back', 'front'] : Array<string>(2).fill(layers > 1 ? 'walls' : 'frontAndBack');
    for (const { corners } of this.quads) {
      faces.get(caps[0])?.push(corners.toReversed());
      faces.get(caps[1])?.push(corners.map((label) => front[label]));
    }
    const patches = [...faces].map(
      ([name, own]): PatchDescription => ({ name, type: types[name], faces: own.map((face) => ({ vertices: face })) }),
    );
    const lists = {
      vertices: vertices.map((point) => formatTokens([numbers(point)])),
      blocks: blocks.map((block) => formatTokens(blockTokens(block))),
      edges: edges.map((edge) => formatTokens(edgeTokens(edge))),
      boundary: [patches.map(formatPatch).join('\n\n')],
    };
    return [
      'scale           1;\n',
      ...Object.entries(lists).map(([key, lines]) => `${key}\n${formatColumn(lines)};\n`),
    ].join('\n');
  }

  private label(point: Point): number {
    const known = this.points.findIndex(([x, y]) => x === point[0] && y === point[1]);
    return known < 0 ? this.points.push(point) - 1 : known;
  }
}

export const cellsFor = (length: number, size: number): number => Math.max(2, Math.round(length / size));

/** A ring of four blocks round the cylinder, inside a square that sits in a grid of eight rectangles. */
export function drawCylinder(
  drawing: Drawing,
  length: number,
  height: number,
  centre: Point,
  radius: number,
  size: number,
): void {
  const [cx, cy] = centre;
  const half = radius + 0.5 * Math.min(2 * radius, Math.min(cx, cy, height - cy, length - cx) - radius);
  const [xs, ys] = [
    [0, cx - half, cx + half, length],
    [0, cy - half, cy + half, height],
  ];
  const around = Math.max(6, cellsFor(2 * half, 0.8 * size));
  const WAKE_RATIO = 2;
  for (let j = 0; j < 3; j++) {
    for (let i = 0; i < 3; i++) {
      if (i === 1 && j === 1) continue;
      const along = i === 1 ? around : cellsFor(xs[i + 1] - xs[i], i === 2 ? 1.4 * size : size);
      const across = j === 1 ? around : cellsFor(ys[j + 1] - ys[j], size);
      drawing.rectangle([xs[i], xs[i + 1]], [ys[j], ys[j + 1]], [along, across], [i === 2 ? WAKE_RATIO : 1, 1]);
    }
  }
  const square: Point[] = [
    [xs[1], ys[1]],
    [xs[2], ys[1]],
    [xs[2], ys[2]],
    [xs[1], ys[2]],
  ];
  const onCircle = (eighths: number): Point => {
    const angle = ((eighths + 5) * Math.PI) / 4;
    return [
      Number((cx + radius * Math.cos(angle)).toPrecision(10)),
      Number((cy + radius * Math.sin(angle)).toPrecision(10)),
    ];
  };
  square.forEach((corner, i) => {
    const next = (i + 1) % 4;
    const outwards = Math.max(3, Math.round((1.1 * around * (half - radius)) / (half + radius)) + 1);
    drawing.quad([onCircle(2 * i), corner, square[next], onCircle(2 * next)], [outwards, around], [2, 1]);
    drawing.arc(onCircle(2 * i), onCircle(2 * i + 1), onCircle(2 * next));
  });
}

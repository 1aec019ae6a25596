import { type ReactNode, useState } from 'react';
import { bendEdge, bendKindOf, controlPoints } from '../../../edit/blocks/shape';
import { inMetres } from '../../../edit/blocks/spacing';
import { ifReadable } from '../../../foam/problem';
import { curvedEdgeFinder, edgeKey } from '../../../mesh/block/curves';
import { between, distance, minus, type Vec3 } from '../../../mesh/vec3';
import { useProjection } from '../../viewport/projection';
import { changing, moving, sideOfPart, splitAcross } from '../actions';
import { choose, edit, useEditor } from '../editorStore';
import type { Blocks } from '../model';
import { type DrawnEdge, drawingOf, pathOf } from './drawing';
import { Band, Handle } from './Handle';
import { type Pixel, pointAt, shareAt, snapped } from './screen';

interface Cut {
  readonly edge: DrawnEdge;
  readonly fraction: number;
}

/** The edges that a cut would add, and where it crosses the edge under the pointer. */
function CutPreview({ blocks, cut: { edge, fraction } }: { readonly blocks: Blocks; readonly cut: Cut }): ReactNode {
  const { toScreen } = useProjection();
  const layout = ifReadable(() => splitAcross(blocks, edge.from, edge.to, fraction)(blocks.layout));
  if (!layout) return null;
  const known = blocks.layout.vertices.length;
  const { edges } = drawingOf({ ...blocks, layout, slab: undefined, sides: [] });
  const added = edges.filter(({ from, to }) => from >= known && to >= known);
  const point = between(layout.vertices[edge.from], layout.vertices[edge.to], fraction);
  const [x, y] = toScreen(inMetres(layout, point));
  const shown = point.filter((_, axis) => axis !== blocks.slab?.normal).map((value) => Number(value.toPrecision(4)));
  return (
    <>
      <path className="editor-cut" d={added.map(({ points }) => pathOf(points.map(toScreen))).join('')} />
      {edge.points.length === 2 && (
        <text className="editor-number" x={x + 10} y={y - 10}>
          ({shown.join(' ')})
        </text>
      )}
    </>
  );
}

export function EdgeLayer({ blocks }: { readonly blocks: Blocks }): ReactNode {
  const projection = useProjection();
  const { part, isSplitting, snaps } = useEditor();
  const [cut, setCut] = useState<Cut>();
  const { layout } = blocks;

  /** A straight edge is cut at a round coordinate, or in line with a vertex. */
  const fractionAt = (edge: DrawnEdge, pixel: Pixel): number => {
    const share = shareAt(projection, edge.points, pixel);
    const [start, end] = [layout.vertices[edge.from], layout.vertices[edge.to]];
    const span = minus(end, start);
    const axis = span.map(Math.abs).indexOf(Math.max(...span.map(Math.abs)));
    if (edge.points.length > 2)
      return snapped(
        share,
        [0.5],
        projection.metresPerPixel / distance(edge.points[0], edge.points[edge.points.length - 1]),
        snaps,
      );
    const marks = [start[axis] + span[axis] / 2, ...layout.vertices.map((vertex) => vertex[axis])];
    const coordinate = snapped(
      start[axis] + share * span[axis],
      marks,
      projection.metresPerPixel / layout.scale[axis],
      snaps,
    );
    return (coordinate - start[axis]) / span[axis];
  };
  // The patches draw the outline of a 2D mesh.
  const isOutline = ({ from, to, block }: DrawnEdge): boolean =>
    sideOfPart(blocks, block, { kind: 'edge', from, to }) !== undefined;
  const onChoose = (edge: DrawnEdge, pixel?: Pixel): void => {
    const { from, to, block } = edge;
    if (!isSplitting) choose(block, { kind: 'edge', from, to });
    else if (edit('Split a block', changing(splitAcross(blocks, from, to, pixel ? fractionAt(edge, pixel) : 0.5)))) {
      useEditor.setState({ block, part: undefined, isSplitting: false });
    }
    setCut(undefined);
  };
  return (
    <g>
      {drawingOf(blocks).edges.map((edge) => {
        const pixels = edge.points.map(projection.toScreen);
        return (
          <Handle
            key={edge.key}
            label={`Edge ${edge.key}`}
            className={`editor-edge editor-block-edge${isOutline(edge) ? '' : ' is-inner'}${isSplitting ? ' is-cutting' : ''}`}
            pressed={part?.kind === 'edge' && edgeKey(part.from, part.to) === edge.key}
            onChoose={({ pixel }) => onChoose(edge, pixel)}
            onHover={(pixel) => setCut(isSplitting && pixel ? { edge, fraction: fractionAt(edge, pixel) } : undefined)}
          >
            <Band pixels={pixels} path={pathOf(pixels)} />
          </Handle>
        );
      })}
      {isSplitting && cut && <CutPreview blocks={blocks} cut={cut} />}
    </g>
  );
}

/** The points that bend the chosen edge in 2D. A straight edge has one at its middle, which makes it an arc. */
export function BendHandles({ blocks }: { readonly blocks: Blocks }): ReactNode {
  const projection = useProjection();
  const part = useEditor((state) => state.part);
  const { layout, slab } = blocks;
  if (part?.kind !== 'edge' || !slab || !drawingOf(blocks).edges.some(({ key }) => key === edgeKey(part.from, part.to)))
    return null;
  const curved = curvedEdgeFinder(layout)(part.from, part.to);
  const { from, to } = curved ?? part;
  const points: readonly Vec3[] = curved
    ? (ifReadable(() => controlPoints(layout, curved)) ?? [])
    : [between(layout.vertices[from], layout.vertices[to], 0.5)];
  const how = curved && (curved.kind === 'arc' || 'points' in curved) ? moving : changing;
  return [...points.entries()].map(([i, point]) => {
    const [x, y] = projection.toScreen(inMetres(layout, point));
    const through = (pixel: Pixel, snaps: boolean): Vec3[] =>
      points.with(i, pointAt(projection, layout, slab.normal, point, pixel, snaps));
    return (
      <Handle
        key={i}
        label={`Bend point ${i + 1}`}
        className="editor-vertex editor-bend"
        onChoose={() => curved ?? edit('Bend an edge', changing(bendEdge(from, to, 'arc')))}
        drag={{
          label: 'Bend an edge',
          change: (pixel, snaps) => how(bendEdge(from, to, curved ? bendKindOf(curved) : 'arc', through(pixel, snaps))),
        }}
      >
        <circle className="editor-spot" cx={x} cy={y} r={11} />
        <rect
          className="editor-knob"
          x={-4.5}
          y={-4.5}
          width={9}
          height={9}
          transform={`translate(${x} ${y}) rotate(45)`}
        />
      </Handle>
    );
  });
}

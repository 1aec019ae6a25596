import type { ReactNode } from 'react';
import { naturalReach, pullBlock, pullDirection } from '../../../edit/blocks/pullBlock';
import { edgesAlong } from '../../../edit/blocks/rows';
import { moveVertex } from '../../../edit/blocks/shape';
import { inMetres } from '../../../edit/blocks/spacing';
import { formatLabels } from '../../../mesh/block/topology';
import { dot, minus, norm, sum, unit } from '../../../mesh/vec3';
import { useProjection } from '../../viewport/projection';
import { changing, moving, pull, sideOfPart } from '../actions';
import { choose, useEditor } from '../editorStore';
import type { Blocks } from '../model';
import { type DrawnSide, drawingOf, pathOf } from './drawing';
import { Handle } from './Handle';
import { facesViewer, headingOf, labelPlacer, type Pixel, pointAt, snapped } from './screen';

const AXIS_PIXELS = 34;
const PULL_OFFSET = 20;
/** Up to this many, there is room to number the twin behind each vertex too. */
const FEW_VERTICES = 24;

type Props = { readonly blocks: Blocks };

/** Shades the chosen block or face, and the blocks of a problem. */
export function BlockShades({
  blocks,
  lit,
  active,
}: Props & { readonly lit: readonly number[]; readonly active: boolean }): ReactNode {
  const { toScreen } = useProjection();
  const { block: chosen, part } = useEditor();
  const drawing = drawingOf(blocks);
  const side = part?.kind === 'side' ? sideOfPart(blocks, chosen, part) : undefined;
  const face = drawing.sides.find((own) => own.side === side);
  return (
    <g>
      {drawing.blocks
        .filter(({ block }) => lit.includes(block) || (active && block === chosen && drawing.blocks.length > 1))
        .flatMap(({ block, loops }) =>
          [...loops.entries()].map(([i, loop]) => (
            <path
              key={`${block} ${i}`}
              className={lit.includes(block) ? 'editor-shade is-lit' : 'editor-shade'}
              d={pathOf(loop.map(toScreen))}
            />
          )),
        )}
      {active && face && <path className="editor-shade is-picked" d={pathOf(face.points.map(toScreen))} />}
    </g>
  );
}

/** The chosen block's own axes, drawn from its middle. */
function LocalAxes({ blocks, block }: Props & { readonly block: number }): ReactNode {
  const projection = useProjection();
  const { layout, slab } = blocks;
  const { centre } = drawingOf(blocks).blocks[block];
  const [x, y] = projection.toScreen(centre);
  return [0, 1, 2].map((axis) => {
    if (slab?.axes[block] === axis) return null;
    const direction = sum(
      edgesAlong(layout, { block, axis }).map(([from, to]) => minus(layout.vertices[to], layout.vertices[from])),
    );
    const [dx, dy] = headingOf(projection, centre, unit(inMetres(layout, direction)));
    const at = (forward: number, aside = 0): number[] => [x + forward * dx - aside * dy, y + forward * dy + aside * dx];
    const path =
      pathOf([at(10), at(AXIS_PIXELS)]) +
      pathOf([at(AXIS_PIXELS - 5, -3.5), at(AXIS_PIXELS), at(AXIS_PIXELS - 5, 3.5)]);
    const [left, top] = at(AXIS_PIXELS + 11);
    return (
      <g key={axis} className="editor-local-axis" data-axis={axis}>
        <path className="editor-halo" d={path} />
        <path d={path} />
        <text x={left} y={top}>
          x{axis + 1}
        </text>
      </g>
    );
  });
}

export function BlockLabels({ blocks }: Props): ReactNode {
  const { toScreen } = useProjection();
  const drawn = drawingOf(blocks).blocks;
  const chosen = useEditor((state) => Math.min(state.block, drawn.length - 1));
  const hasRoom = labelPlacer();
  hasRoom(toScreen(drawn[chosen].centre), 20, 20);
  return (
    <g>
      <LocalAxes blocks={blocks} block={chosen} />
      {drawn.map(({ block, centre }) => {
        const [x, y] = toScreen(centre);
        if (block !== chosen && !hasRoom([x, y], 20, 20)) return null;
        return (
          <Handle
            key={block}
            label={`Block ${block}`}
            className="editor-block"
            pressed={block === chosen}
            onChoose={() => choose(block)}
          >
            <rect x={x - 10} y={y - 9} width={20} height={18} rx={4} />
            <text x={x} y={y}>
              {block}
            </text>
          </Handle>
        );
      })}
    </g>
  );
}

export function VertexHandles({ blocks }: Props): ReactNode {
  const projection = useProjection();
  const part = useEditor((state) => state.part);
  const { layout, slab } = blocks;
  const hasRoom = labelPlacer();
  return drawingOf(blocks).vertices.map(({ vertex, block, point }) => {
    const [x, y] = projection.toScreen(point);
    const twin = slab?.twins.get(vertex) ?? vertex;
    const isChosen = part?.kind === 'vertex' && part.vertex === vertex;
    const namesTwin = twin !== vertex && (isChosen || layout.vertices.length <= FEW_VERTICES);
    const text = namesTwin ? `${vertex}/${twin}` : `${vertex}`;
    const pick = (): void => choose(block, { kind: 'vertex', vertex });
    const change = (pixel: Pixel, snaps: boolean): ReturnType<typeof moving> =>
      moving(
        moveVertex(vertex, pointAt(projection, layout, slab?.normal ?? -1, layout.vertices[vertex], pixel, snaps)),
      );
    return (
      <g key={vertex}>
        {(hasRoom([x + 3.5 * text.length, y], 7 * text.length + 8, 13) || isChosen) && (
          <text className="editor-number" x={x + 7} y={y - 10}>
            {text}
          </text>
        )}
        <Handle
          label={`Vertex ${vertex}`}
          className="editor-vertex"
          pressed={isChosen}
          onChoose={pick}
          drag={slab && { label: 'Move a vertex', change, onDone: pick }}
        >
          <circle className="editor-spot" cx={x} cy={y} r={9} />
          <circle className="editor-knob" cx={x} cy={y} r={4.5} />
        </Handle>
      </g>
    );
  });
}

function PullHandle({ blocks, drawn: { side, centre, normal } }: Props & { readonly drawn: DrawnSide }): ReactNode {
  const projection = useProjection();
  const { layout } = blocks;
  const [[x, y], [dx, dy]] = [projection.toScreen(centre), headingOf(projection, centre, normal)];
  const [left, top] = [x + PULL_OFFSET * dx, y + PULL_OFFSET * dy];
  const direction = pullDirection(layout, side);
  const reachAt = (pixel: Pixel, snaps: boolean): number => {
    // A direction that points into the screen looks shorter than it is.
    const seen = Math.sqrt(Math.max(0.05, 1 - dot(direction, projection.direction) ** 2));
    const size = projection.metresPerPixel / seen / norm(inMetres(layout, direction));
    return snapped(size * ((pixel[0] - x) * dx + (pixel[1] - y) * dy), [naturalReach(layout, side)], size, snaps);
  };
  return (
    <Handle
      label={`Pull a block out of ${formatLabels(side.vertices)}`}
      className="editor-pull"
      onChoose={() => pull(blocks, side)}
      drag={{
        label: 'Add a block',
        change: (pixel, snaps) => changing(pullBlock(side, reachAt(pixel, snaps))),
        onDone: () => choose(layout.blocks.length),
      }}
    >
      <title>Click or drag to add a block</title>
      <circle cx={left} cy={top} r={8} />
      <path d={`M${left - 4} ${top}h8M${left} ${top - 4}v8`} />
    </Handle>
  );
}

/** On the outer sides of the chosen block. `blocks` must not be a draft, in which the side being pulled is gone. */
export function PullHandles({ blocks }: Props): ReactNode {
  const projection = useProjection();
  const { block, part } = useEditor();
  const picked = sideOfPart(blocks, block, part);
  return drawingOf(blocks)
    .sides.filter(
      (drawn) =>
        (drawn.side === picked || (!picked && drawn.side.block === block)) &&
        (blocks.slab || facesViewer(projection, drawn)),
    )
    .map((drawn) => <PullHandle key={drawn.key} blocks={blocks} drawn={drawn} />);
}

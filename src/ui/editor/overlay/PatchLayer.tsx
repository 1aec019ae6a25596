import type { ReactNode } from 'react';
import { KINDS, velocityOn } from '../../../edit/boundary/kinds';
import { faceKey, formatLabels } from '../../../mesh/block/topology';
import { distance, times, unit, type Vec3 } from '../../../mesh/vec3';
import { useProjection, type ViewProjection } from '../../viewport/projection';
import { useEditor } from '../editorStore';
import { type Blocks, type Boundaries, type KindedPatch, patchNameOf } from '../model';
import { along, type DrawnSide, drawingOf, pathOf } from './drawing';
import { Band, Handle } from './Handle';
import { facesViewer, headingOf, isInside, labelPlacer } from './screen';

const ARROW_PIXELS = 18;
const ARROW_SPACING = 46;
const CHARACTER_PIXELS = 6.4;

/** Picks a side, or with Shift adds it to those picked or takes it away. */
export function pickSide(blocks: Blocks, { key, side }: DrawnSide, adds: boolean): void {
  const { faces } = useEditor.getState();
  const others = adds ? faces.filter((face) => faceKey(face) !== key) : [];
  const isDropped = adds && others.length < faces.length;
  useEditor.setState({ patch: patchNameOf(blocks, side), faces: isDropped ? others : [...others, side.vertices] });
}

function flowDirection({ fields }: Boundaries, patch: KindedPatch, { normal }: DrawnSide): Vec3 | undefined {
  if (patch.kind === 'outlet' || patch.kind === 'loaded') return normal;
  const velocity = velocityOn(fields, patch);
  if (patch.kind === 'inlet') return velocity ? unit(velocity) : times(normal, -1);
  return patch.kind === 'movingWall' && velocity ? unit(velocity) : undefined;
}

/** Arrows just outside a side in 2D, or at its middle in 3D. */
function arrowsOf(projection: ViewProjection, side: DrawnSide, direction: Vec3, isFlat: boolean): string {
  const length = distance(side.points[0], side.points[side.points.length - 1]) / projection.metresPerPixel;
  const count = isFlat ? Math.max(1, Math.min(12, Math.round(length / ARROW_SPACING))) : 1;
  const [[dx, dy], [nx, ny]] = [direction, side.normal].map((own) => headingOf(projection, side.centre, own));
  const clear = isFlat ? 8 + (ARROW_PIXELS / 2) * Math.abs(dx * nx + dy * ny) : 0;
  return Array.from({ length: count }, (_, i) => {
    const [x, y] = projection.toScreen(isFlat ? along(side.points, (i + 0.5) / count) : side.centre);
    const at = (forward: number, aside = 0): number[] => [
      x + clear * nx + forward * dx - aside * dy,
      y + clear * ny + forward * dy + aside * dx,
    ];
    const half = ARROW_PIXELS / 2;
    return pathOf([at(-half), at(half)]) + pathOf([at(half - 5, -3.5), at(half), at(half - 5, 3.5)]);
  }).join('');
}

interface Props {
  readonly blocks: Blocks;
  readonly boundaries: Boundaries;
  /** Whether sides can be picked, and patches show their kinds. */
  readonly active: boolean;
  /** The patch of the problem being looked at. */
  readonly lit?: string;
}

/** Each outer side in the colour of its patch's kind, with the patch's name and the direction of its flow. */
export function PatchLayer({ blocks, boundaries, active, lit }: Props): ReactNode {
  const projection = useProjection();
  const picked = new Set(useEditor((state) => state.faces).map(faceKey));
  const chosen = useEditor((state) => state.patch) ?? boundaries.patches[0]?.name;
  const isFlat = blocks.slab !== undefined;
  const patches = new Map(boundaries.patches.map((patch) => [patch.name, patch]));
  const sides = drawingOf(blocks)
    .sides.filter((side) => isFlat || facesViewer(projection, side))
    .map((side) => ({
      ...side,
      patch: patches.get(patchNameOf(blocks, side.side)),
      pixels: side.points.map(projection.toScreen),
    }))
    .sort((a, b) => (isFlat ? 0 : projection.toScreen(b.centre)[2] - projection.toScreen(a.centre)[2]));

  const hasRoom = labelPlacer();
  // While blocks are shaped, their own labels need the room inside the mesh.
  const isInTheWay = (x: number, y: number): boolean =>
    !active &&
    isFlat &&
    drawingOf(blocks).blocks.some(({ loops }) => isInside([x, y], loops[0].map(projection.toScreen)));
  const labelOf = (patch: KindedPatch): ReactNode => {
    const text = active ? `${patch.name} · ${KINDS[patch.kind].label.toLowerCase()}` : patch.name;
    const width = text.length * CHARACTER_PIXELS + 12;
    const size = ({ points }: DrawnSide): number => distance(points[0], points[points.length >> 1]);
    for (const side of sides.filter((own) => own.patch === patch).sort((a, b) => size(b) - size(a))) {
      const [x, y] = projection.toScreen(side.centre);
      const [nx, ny] = isFlat ? headingOf(projection, side.centre, side.normal) : [0, 0.8];
      const [left, top] = [x + nx * (36 + width / 2), y + ny * 42];
      const place = [Math.max(width / 2, Math.min(projection.width - width / 2, left)), top];
      if (isInTheWay(left, top) || !hasRoom(place, width, 20)) continue;
      return (
        <g key={patch.name} className="editor-tag" data-kind={patch.kind} transform={`translate(${place.join(' ')})`}>
          <rect x={-width / 2} y={-9} width={width} height={18} rx={9} />
          <text>{text}</text>
        </g>
      );
    }
    return null;
  };

  return (
    <g className={isFlat ? 'editor-sides' : 'editor-sides editor-solid'}>
      {sides.map((side) => {
        const { key, patch, pixels } = side;
        const direction = patch && flowDirection(boundaries, patch, side);
        const state = patch?.name === lit ? ' is-lit' : active && patch?.name === chosen ? ' is-chosen' : '';
        const [x, y] = projection.toScreen(side.centre);
        return (
          <g
            key={key}
            data-kind={patch?.kind}
            className={`editor-side${state}${active && picked.has(key) ? ' is-picked' : ''}`}
          >
            <path className="editor-patch-line" d={pathOf(pixels)} />
            {direction && (active || !isFlat) && (
              <path className="editor-arrows" d={arrowsOf(projection, side, direction, isFlat)} />
            )}
            {active && (
              <Handle
                label={`${isFlat ? 'Edge' : 'Face'} ${formatLabels(side.side.vertices)} of ${patch?.name}`}
                className="editor-edge"
                pressed={picked.has(key)}
                onChoose={({ shiftKey }) => pickSide(blocks, side, shiftKey)}
              >
                {isFlat ? (
                  <Band pixels={pixels} path={pathOf(pixels)} />
                ) : (
                  <circle className="editor-spot" cx={x} cy={y} r={14} />
                )}
              </Handle>
            )}
          </g>
        );
      })}
      {boundaries.patches.map(labelOf)}
    </g>
  );
}

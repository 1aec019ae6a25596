import './overlay.css';
import { Grid3x3, Magnet, Scissors } from 'lucide-react';
import { type KeyboardEvent, type ReactNode, useRef } from 'react';
import { Button } from '../controls';
import { useCase } from '../state/caseStore';
import { useLayout } from '../state/layout';
import { useProjection } from '../viewport/projection';
import { remove } from './actions';
import { choose, useEditor } from './editorStore';
import { type Blocks, blocksOf, boundariesOf } from './model';
import { BlockLabels, BlockShades, PullHandles, VertexHandles } from './overlay/BlockLayer';
import { drawingOf } from './overlay/drawing';
import { BendHandles, EdgeLayer } from './overlay/EdgeLayer';
import { PatchLayer, pickSide } from './overlay/PatchLayer';
import { isInside, type Pixel, sideAt } from './overlay/screen';
import { useCanvasClicks, useRoomyCamera } from './overlay/useCanvas';
import { useMeshReport } from './useMeshPreview';

/** More blocks than this would only cover the view, and slow it. The panels still edit them. */
const MOST_BLOCKS = 500;

function Tools({ isFlat }: { readonly isFlat: boolean }): ReactNode {
  const { isSplitting, snaps, showing } = useEditor();
  return (
    <div className="editor-tools" role="toolbar" aria-label="Geometry tools">
      <Button
        variant="quiet"
        icon={Scissors}
        pressed={isSplitting}
        onClick={() => useEditor.setState({ isSplitting: !isSplitting })}
      >
        Split
      </Button>
      {isFlat && (
        <Button
          variant="quiet"
          icon={Magnet}
          pressed={snaps}
          title="Hold Alt for the opposite"
          onClick={() => useEditor.setState({ snaps: !snaps })}
        >
          Snap
        </Button>
      )}
      <Button
        variant="quiet"
        icon={Grid3x3}
        pressed={showing !== 'flow'}
        onClick={() => useEditor.setState({ showing: showing === 'flow' ? 'mesh' : 'flow' })}
      >
        Mesh only
      </Button>
      {isSplitting && <span className="help">Click an edge where the cut should cross it.</span>}
    </div>
  );
}

function Overlay({ blocks, isShaping }: { readonly blocks: Blocks; readonly isShaping: boolean }): ReactNode {
  const projection = useProjection();
  const svg = useRef<SVGSVGElement>(null);
  const draft = useEditor((state) => state.draft);
  const shown = (draft && blocksOf(draft).blocks) ?? blocks;
  const looked = useLayout((state) => state.highlight);
  const faulty = useMeshReport(({ problems }) => problems.find(({ severity }) => severity === 'error')?.subject);
  const lit = looked ?? faulty;
  useRoomyCamera();
  useCanvasClicks(svg, (pixel: Pixel, shiftKey) => {
    const drawing = drawingOf(blocks);
    const side = blocks.slab ? undefined : sideAt(projection, drawing.sides, pixel);
    const inside = drawing.blocks.find(
      ({ loops }) => blocks.slab && isInside(pixel, loops[0].map(projection.toScreen)),
    );
    if (side && isShaping) choose(side.side.block, { kind: 'side', side: side.side.side });
    else if (side) pickSide(blocks, side, shiftKey);
    else
      useEditor.setState(({ block, faces }) => ({
        block: inside?.block ?? block,
        part: undefined,
        faces: shiftKey ? faces : [],
      }));
  });
  const onKeyDown = ({ key, target }: KeyboardEvent): void => {
    if (key === 'Escape') useEditor.setState({ part: undefined, faces: [], isSplitting: false });
    const isOnBlock = target instanceof Element && target.matches('.editor-block[aria-pressed="true"]');
    if (isOnBlock && (key === 'Delete' || key === 'Backspace')) remove(useEditor.getState().block);
  };
  return (
    <>
      {/* biome-ignore lint/a11y/useSemanticElements: a drawing cannot be a fieldset */}
      <svg
        ref={svg}
        className={draft ? 'editor-overlay is-dragging' : 'editor-overlay'}
        role="group"
        aria-label="Blocks and patches"
        onKeyDown={onKeyDown}
      >
        <BlockShades blocks={shown} lit={lit?.blocks ?? []} active={isShaping} />
        <PatchLayer blocks={shown} boundaries={boundariesOf(blocks.files)} active={!isShaping} lit={lit?.patch} />
        {isShaping && (
          <>
            <EdgeLayer blocks={shown} />
            <BlockLabels blocks={shown} />
            <PullHandles blocks={blocks} />
            <BendHandles blocks={shown} />
            <VertexHandles blocks={shown} />
          </>
        )}
      </svg>
      {isShaping && <Tools isFlat={blocks.slab !== undefined} />}
    </>
  );
}

/** Blocks, vertices and patches, drawn over the view and edited in it. */
export function EditorOverlay(): ReactNode {
  const { blocks } = blocksOf(useCase((state) => state.files));
  const isShaping = useLayout(({ left }) => left === 'geometry');
  return blocks && blocks.layout.blocks.length <= MOST_BLOCKS ? (
    <Overlay blocks={blocks} isShaping={isShaping} />
  ) : null;
}

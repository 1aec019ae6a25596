import { type KeyboardEvent, type PointerEvent, type ReactNode, useRef } from 'react';
import { ProblemList } from '../../../foam/problem';
import { useCase } from '../../state/caseStore';
import { useProjection } from '../../viewport/projection';
import { type CaseChange, edit, useEditor } from '../editorStore';
import type { Pixel } from './screen';

export interface Drag {
  readonly label: string;
  /** The edit that letting go at a pixel would make. */
  readonly change: (pixel: Pixel, snaps: boolean) => CaseChange;
  readonly onDone?: () => void;
}

interface Props {
  readonly label: string;
  readonly className: string;
  readonly pressed?: boolean;
  /** `pixel` is missing where the keyboard chose it. */
  readonly onChoose: (event: { readonly pixel?: Pixel; readonly shiftKey: boolean }) => void;
  readonly onHover?: (pixel: Pixel | undefined) => void;
  readonly drag?: Drag;
  readonly children: ReactNode;
}

/** A press that moves fewer pixels than this is a click. */
const CLICK_PIXELS = 4;

/** A part of the overlay that can be clicked, reached by keyboard, and perhaps dragged. A drag is one edit at its end. */
export function Handle({ label, className, pressed, onChoose, onHover, drag, children }: Props): ReactNode {
  const { pointer } = useProjection();
  const press = useRef<{ start: Pixel; drag?: Drag; change?: CaseChange }>(undefined);

  const onPointerDown = (event: PointerEvent<SVGGElement>): void => {
    if (event.button !== 0) return;
    event.currentTarget.setPointerCapture(event.pointerId);
    press.current = { start: pointer(event), drag };
  };
  const onPointerMove = (event: PointerEvent): void => {
    const [held, pixel] = [press.current, pointer(event)];
    onHover?.(pixel);
    if (!held?.drag || (!held.change && Math.hypot(pixel[0] - held.start[0], pixel[1] - held.start[1]) < CLICK_PIXELS))
      return;
    const change = held.drag.change(pixel, useEditor.getState().snaps !== event.altKey);
    held.change = change;
    const { files } = useCase.getState();
    useEditor.setState({ draft: new ProblemList().attempt(() => change(files, new ProblemList())) ?? files });
  };
  const release = (): typeof press.current => {
    const held = press.current;
    press.current = undefined;
    useEditor.setState({ draft: undefined });
    return held;
  };
  const onPointerUp = (event: PointerEvent): void => {
    const held = release();
    if (held?.drag && held.change) {
      if (edit(held.drag.label, held.change)) held.drag.onDone?.();
    } else if (held) onChoose({ pixel: pointer(event), shiftKey: event.shiftKey });
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    if (event.key === 'Escape') release();
    if (event.key !== 'Enter' && event.key !== ' ') return;
    event.preventDefault();
    event.stopPropagation();
    onChoose({ shiftKey: event.shiftKey });
  };
  return (
    // biome-ignore lint/a11y/useSemanticElements: SVG has no button
    <g
      role="button"
      tabIndex={0}
      aria-label={label}
      aria-pressed={pressed}
      className={`editor-handle ${className}`}
      {...{ onPointerDown, onPointerMove, onPointerUp, onKeyDown }}
      onPointerCancel={release}
      onPointerLeave={() => onHover?.(undefined)}
    >
      {children}
    </g>
  );
}

/** A band along a line of pixels, wide enough to click, with the line drawn on it. */
export function Band({
  pixels,
  path,
}: {
  readonly pixels: readonly (readonly number[])[];
  readonly path: string;
}): ReactNode {
  const [x, y] = pixels[pixels.length >> 1];
  return (
    <>
      <path className="editor-reach" d={path} />
      <path className="editor-line-halo" d={path} />
      <path className="editor-line" d={path} />
      {/* A level line would have a box of no height, which assistive tools take for hidden. */}
      <circle className="editor-anchor" cx={x} cy={y} r={1} />
    </>
  );
}

import { type RefObject, useEffect, useEffectEvent } from 'react';
import type { Camera } from '../../post/viewSettings';
import type { Projection } from '../../view/projection';

export type Pixel = readonly [number, number];

export interface Gestures {
  /** Made afresh, since several events may come between two renders. */
  readonly project: () => Projection | undefined;
  readonly onCamera: (camera: Camera | null) => void;
  readonly onHover: (at: Pixel | undefined) => void;
  readonly onClick: (at: Pixel) => void;
  /** If present, a plain drag goes here and leaves the camera alone. */
  readonly onDrag?: (drag: { start: Pixel; last: Pixel; at: Pixel; isFirst: boolean }) => void;
  readonly onDragEnd?: () => void;
}

/** A press that moves fewer pixels than this is a click. */
const CLICK_PIXELS = 4;
const KEY_PIXELS = 40;
const ARROWS: Readonly<Record<string, Pixel>> = {
  ArrowLeft: [1, 0],
  ArrowRight: [-1, 0],
  ArrowUp: [0, 1],
  ArrowDown: [0, -1],
};
const ZOOMS: Readonly<Record<string, number>> = { '+': 1.25, '=': 1.25, '-': 0.8 };

const apart = (a: Pixel, b: Pixel): number => Math.hypot(a[0] - b[0], a[1] - b[1]);

function listen(canvas: HTMLElement, current: () => Gestures): () => void {
  const pointers = new Map<number, Pixel>();
  let start: Pixel = [0, 0];
  let isDragging = false;
  const pixelOf = ({ clientX, clientY }: MouseEvent): Pixel => {
    const { left, top } = canvas.getBoundingClientRect();
    return [clientX - left, clientY - top];
  };
  const move = (change: (projection: Projection) => Camera): void => {
    const projection = current().project();
    if (projection) current().onCamera(change(projection));
  };
  const drag = (dx: number, dy: number, pans: boolean): void =>
    move((view) => (pans || view.normalAxis !== null ? view.panned(dx, dy) : view.orbited(dx, dy)));

  const onPointerDown = (event: PointerEvent): void => {
    canvas.setPointerCapture(event.pointerId);
    start = pixelOf(event);
    pointers.set(event.pointerId, start);
    isDragging = pointers.size > 1;
  };
  const onPointerMove = (event: PointerEvent): void => {
    const [at, last] = [pixelOf(event), pointers.get(event.pointerId)];
    const { onHover, onDrag } = current();
    if (last && !isDragging && apart(at, start) < CLICK_PIXELS) return;
    onHover(last ? undefined : at);
    if (!last) return;
    const isFirst = !isDragging;
    isDragging = true;
    pointers.set(event.pointerId, at);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const pans = event.shiftKey || event.buttons > 1;
    if (other) {
      drag((at[0] - last[0]) / 2, (at[1] - last[1]) / 2, true);
      move((view) =>
        view.zoomed(apart(at, other) / (apart(last, other) || 1), (at[0] + other[0]) / 2, (at[1] + other[1]) / 2),
      );
    } else if (onDrag && !pans) onDrag({ start, last, at, isFirst });
    else drag(at[0] - last[0], at[1] - last[1], pans);
  };
  const onPointerUp = (event: PointerEvent): void => {
    if (!pointers.delete(event.pointerId)) return;
    if (isDragging) current().onDragEnd?.();
    else if (event.type === 'pointerup' && event.button === 0) current().onClick(start);
  };
  const onWheel = (event: WheelEvent): void => {
    event.preventDefault();
    // A pinch on a touchpad comes as a wheel with Ctrl, in much smaller steps.
    const pixels = event.deltaY * (event.deltaMode ? 30 : 1) * (event.ctrlKey ? 5 : 1);
    move((view) => view.zoomed(Math.exp(-0.0018 * Math.max(-300, Math.min(300, pixels))), ...pixelOf(event)));
  };
  const onKeyDown = (event: KeyboardEvent): void => {
    const { key } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (ARROWS[key]) drag(KEY_PIXELS * ARROWS[key][0], KEY_PIXELS * ARROWS[key][1], event.shiftKey);
    else if (ZOOMS[key]) move((view) => view.zoomed(ZOOMS[key]));
    else if (key === '0') current().onCamera(null);
    else if (key === 'Enter') current().onClick([canvas.clientWidth / 2, canvas.clientHeight / 2]);
    else return;
    event.preventDefault();
  };

  const listening = new AbortController();
  const options = { signal: listening.signal, passive: false };
  canvas.addEventListener('pointerdown', onPointerDown, options);
  canvas.addEventListener('pointermove', onPointerMove, options);
  canvas.addEventListener('pointerup', onPointerUp, options);
  canvas.addEventListener('pointercancel', onPointerUp, options);
  canvas.addEventListener('pointerleave', () => current().onHover(undefined), options);
  canvas.addEventListener('wheel', onWheel, options);
  canvas.addEventListener('keydown', onKeyDown, options);
  canvas.addEventListener('contextmenu', (event) => event.preventDefault(), options);
  return () => listening.abort();
}

/** Pan, zoom and orbit by mouse, touch and keyboard. */
export function useGestures(target: RefObject<HTMLElement | null>, gestures: Gestures): void {
  const current = useEffectEvent(() => gestures);
  useEffect(() => (target.current ? listen(target.current, () => current()) : undefined), [target]);
}

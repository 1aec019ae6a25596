// How the overlay shares the view with the canvas under it.
import { type RefObject, useEffect, useEffectEvent, useLayoutEffect, useRef } from 'react';
import { between, plus, times } from '../../../mesh/vec3';
import type { Camera } from '../../../post/viewSettings';
import { useProjection } from '../../viewport/projection';
import { setView, useView } from '../../viewport/viewStore';
import { useEditor } from '../editorStore';
import type { Pixel } from './screen';

const CLICK_PIXELS = 4;
/** In pixels, for handles and labels outside the mesh, and for messages above it. */
const ROOM = { side: 150, top: 92, bottom: 54 };

/** Hears of clicks on the canvas, which keeps its drags, and hands it the wheel turns that land on a handle. */
export function useCanvasClicks(
  overlay: RefObject<Element | null>,
  onClick: (pixel: Pixel, shiftKey: boolean) => void,
): void {
  const { pointer } = useProjection();
  const clicked = useEffectEvent((event: PointerEvent) => onClick(pointer(event), event.shiftKey));
  useEffect(() => {
    const canvas = overlay.current?.closest('.viewport-area')?.querySelector<HTMLElement>('.viewport-canvas');
    const listening = new AbortController();
    const options = { signal: listening.signal, passive: false };
    let pressed: PointerEvent | undefined;
    const onDown = (event: PointerEvent): void => {
      pressed = event;
    };
    const onUp = (event: PointerEvent): void => {
      const moved = pressed ? Math.hypot(event.clientX - pressed.clientX, event.clientY - pressed.clientY) : Infinity;
      if (event.button === 0 && moved < CLICK_PIXELS) clicked(event);
    };
    const onWheel = (event: Event): void => {
      event.preventDefault();
      canvas?.dispatchEvent(new WheelEvent('wheel', event as WheelEvent));
    };
    canvas?.addEventListener('pointerdown', onDown, options);
    canvas?.addEventListener('pointerup', onUp, options);
    overlay.current?.addEventListener('wheel', onWheel, options);
    return () => listening.abort();
  }, [overlay]);
}

/**
 * Steps back from a fitted view to leave room round the mesh. It holds still during a drag, fits again when the mesh has
 * changed its size, and leaves alone a camera that the user has moved.
 */
export function useRoomyCamera(): void {
  const projection = useProjection();
  const isDragging = useEditor(({ draft }) => draft !== undefined);
  const own = useRef<{ camera: Camera; fitted: string }>(undefined);
  useLayoutEffect(() => {
    const { camera } = useView.getState();
    const { bounds, width, height, toScreen } = projection;
    const fitted = JSON.stringify([[...bounds.min, ...bounds.max].map(Math.fround), width, height]);
    if (camera === null && projection.camera !== own.current?.camera) {
      const [[left, bottom], [right, top]] = [bounds.min, bounds.max].map(toScreen);
      const fits = [
        (width - 2 * ROOM.side) / Math.abs(right - left),
        (height - ROOM.top - ROOM.bottom) / Math.abs(bottom - top),
      ];
      const isFlat = projection.normalAxis !== null;
      const zoomed = projection.zoomed(isFlat ? Math.max(0.5, Math.min(1, ...fits)) : 0.9);
      const lift = times(projection.up, (zoomed.size * (ROOM.top - ROOM.bottom)) / (2 * height));
      const centre = isFlat ? plus(between(bounds.min, bounds.max, 0.5), lift) : zoomed.centre;
      own.current = { camera: { ...zoomed, centre }, fitted };
      setView({ camera: own.current.camera });
    } else if (camera === own.current?.camera && fitted !== own.current.fitted && !isDragging)
      setView({ camera: null });
  }, [projection, isDragging]);
  useEffect(
    () => () => {
      if (useView.getState().camera === own.current?.camera) setView({ camera: null });
    },
    [],
  );
}

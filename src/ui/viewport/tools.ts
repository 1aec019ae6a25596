import type { Vec3 } from '../../mesh/vec3';
import { outOfImage } from '../../post/mirrors';
import type { PictureRequest } from '../../post/pictureTypes';
import { inBox } from '../../post/space';
import { VIEW_LIMITS } from '../../post/viewSettings';
import type { Projection } from '../../view/projection';
import { showBottom } from '../state/layout';
import type { Run } from '../state/run';
import { notify } from '../state/toasts';
import { useMarks } from './marks';
import type { Gestures, Pixel } from './useGestures';
import { setView, type Tool, useTool, useView } from './viewStore';
import { viewTasks } from './viewTasks';

/** What a tool works on. */
export interface ToolTarget {
  readonly run: Run;
  readonly projection: Projection;
  readonly request: PictureRequest;
}

/** A line within this slope of level or upright is made exactly so. */
const SNAP_SLOPE = 0.07;

/** To a tenth of a pixel or so, which keeps links and tables short. */
export function rounded(point: Vec3, { metresPerPixel }: Projection): Vec3 {
  const decimals = Math.max(0, Math.min(20, -Math.floor(Math.log10(metresPerPixel / 2))));
  return point.map((x) => Number(x.toFixed(decimals))) as unknown as Vec3;
}

export function snapped([x, y]: Pixel, [fromX, fromY]: Pixel): Pixel {
  const [dx, dy] = [Math.abs(x - fromX), Math.abs(y - fromY)];
  return [dx < SNAP_SLOPE * dy ? fromX : x, dy < SNAP_SLOPE * dx ? fromY : y];
}

/** The point of the mesh under a pixel. Off the mesh, it is as deep as `through`. */
export async function pointUnder({ run, projection, request }: ToolTarget, at: Pixel, through?: Vec3): Promise<Vec3> {
  const hit = projection.normalAxis === null ? await inspectAt({ run, projection, request }, at) : undefined;
  return rounded(hit?.point ?? projection.toWorld(...at, through), projection);
}

export function inspectAt(
  { run, projection, request }: ToolTarget,
  at: Pixel,
): ReturnType<ReturnType<typeof viewTasks>['inspect']> {
  return viewTasks(run)
    .inspect(run.state.revision, request, projection.raysAt(...at))
    .catch(() => undefined);
}

/** Adds to a list, in place of its oldest item if it is full. */
function append<K extends 'probes' | 'seeds' | 'lines'>(
  key: K,
  item: ReturnType<typeof useView.getState>[K][number],
): void {
  setView({ [key]: [...useView.getState()[key], item].slice(-VIEW_LIMITS[key]) });
}

async function click(tool: Tool, target: ToolTarget, at: Pixel): Promise<void> {
  const hit = await inspectAt(target, at);
  if (tool === 'move')
    useMarks.setState({ picked: hit ? { cell: hit.cell, point: hit.point, patch: hit.patch } : null });
  else if (hit && tool === 'seed') append('seeds', rounded(hit.point, target.projection));
  else if (hit && tool === 'probe') {
    append('probes', rounded(hit.point, target.projection));
    showBottom('plots');
  }
}

/** Requests are answered in turn, so the ends of a line arrive in the order in which they were dragged. */
async function drawLine(target: ToolTarget, start: Pixel, at: Pixel, isFirst: boolean): Promise<void> {
  const [from, to] = await Promise.all([pointUnder(target, start), pointUnder(target, snapped(at, start))]);
  if (isFirst) append('lines', { start: from, end: to });
  else setView({ lines: useView.getState().lines.with(-1, { start: from, end: to }) });
}

const BRUSH_PIXELS = 9;

async function paint(target: ToolTarget, from: Pixel, to: Pixel): Promise<void> {
  const { run, projection } = target;
  const inMesh = (point: Vec3): Vec3 =>
    projection.images.map((image) => outOfImage(point, image)).find((p) => inBox(projection.framing.region, p)) ??
    point;
  const [start, end] = (await Promise.all([from, to].map((at) => pointUnder(target, at)))).map(inMesh);
  const { paintDye } = await import('./dye');
  await paintDye(run, { start, end, radius: BRUSH_PIXELS * projection.metresPerPixel }).catch((error: Error) =>
    notify(error.message, { tone: 'warning' }),
  );
}

/** How a tool answers the pointer. */
export function toolGestures(
  tool: Tool,
  target: ToolTarget | undefined,
): Pick<Gestures, 'onClick' | 'onDrag' | 'onDragEnd'> {
  if (!target) return { onClick: () => undefined };
  if (tool === 'dye') {
    return { onClick: (at) => void paint(target, at, at), onDrag: ({ last, at }) => void paint(target, last, at) };
  }
  const onClick = (at: Pixel): void => void click(tool, target, at);
  if (tool !== 'line') return { onClick };
  return {
    onClick,
    onDrag: ({ start, at, isFirst }) => void drawLine(target, start, at, isFirst),
    onDragEnd: () => {
      useTool.setState({ tool: 'move' });
      showBottom('plots');
    },
  };
}

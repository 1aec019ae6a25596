import { transfer } from 'comlink';
import { norm } from '../../mesh/vec3';
import { domainOf, memoise } from '../../post/domain';
import { fromCells, magnitudeAt, type Values } from '../../post/flow';
import { interpolatorOf } from '../../post/interpolator';
import { type Highlight, highlightOf } from '../../post/outline';
import { type Pick, pickAlong, type Ray } from '../../post/pick';
import { flowPicture } from '../../post/picture';
import type { Framing, Picture, PictureRequest } from '../../post/pictureTypes';
import { readQuantity, readVectors, unitOf } from '../../post/quantity';
import { cellValue } from '../../post/sample';
import { boxSize } from '../../post/space';
import { Tracers } from '../../post/tracers';
import { VectorField } from '../../post/vectorField';
import type { ViewSettings } from '../../post/viewSettings';
import type { Simulation } from '../../simulation/types';
import type { TaskContext } from '../../simulation/worker/protocol';
import { presentFlow } from './presentFlow';

export async function picture(
  { simulation }: TaskContext,
  revision: number,
  request: PictureRequest,
): Promise<{ picture: Picture; cost: number }> {
  const start = performance.now();
  const picture = await flowPicture(presentFlow(simulation, revision), request);
  const arrays = Object.values(picture).filter((part) => part instanceof Float32Array);
  // A new shape is paid for once, and says nothing of what the next picture will cost.
  const cost = picture.shape ? 0 : performance.now() - start;
  return transfer(
    { picture, cost },
    arrays.map(({ buffer }) => buffer),
  );
}

export function highlight({ simulation }: TaskContext, parts: Highlight): Float32Array {
  return highlightOf(domainOf(simulation), parts);
}

export interface Reading extends Pick {
  readonly values: readonly { readonly name: string; readonly unit: string; readonly components: readonly number[] }[];
}

/** What lies along a line of sight, with the values there as the view shows them: interpolated, or the cell's own. */
export async function inspect(
  { simulation }: TaskContext,
  revision: number,
  { settings, cellValues }: PictureRequest,
  rays: readonly Ray[],
): Promise<Reading | undefined> {
  const flow = presentFlow(simulation, revision);
  const pick = await pickAlong(flow, settings, rays).catch(() => undefined);
  if (!pick) return undefined;
  const interpolator = interpolatorOf(domainOf(flow));
  const valueHere = (field: Values): number[] =>
    settings.smooth ? interpolator.at(field, pick.cell, pick.point) : cellValue(field, pick.cell);
  const values: Reading['values'][number][] = [];
  const shown =
    cellValues?.values.length === flow.mesh.cellCount
      ? { ...cellValues, values: fromCells(flow.mesh, cellValues.values) }
      : await readQuantity(flow, settings).catch(() => undefined);
  if (shown) values.push({ name: shown.label, unit: shown.unit, components: valueHere(shown.values) });
  for (const { name, location, type } of flow.fields) {
    if (location !== 'cell' || name === shown?.label) continue;
    const field = await flow.read(name);
    const value = valueHere(field);
    const isLong = value.length > 3;
    values.push({
      name: isLong ? `|${name}|` : name,
      unit: unitOf(field),
      components: isLong ? [magnitudeAt(value, type)] : value,
    });
  }
  return { ...pick, values };
}

const tracersOf = memoise((simulation: Simulation) => ({ tracers: new Tracers(), time: simulation.time }));

/** In a flow that stands still, the fastest tracer moves this many pixels a second. */
const TRACER_SPEED = 170;
const PIXELS_PER_TRACER = 420;

/** Moves the tracers: with the simulated time while that runs, and otherwise by `seconds` through the frozen flow. */
export async function moveTracers(
  { simulation }: TaskContext,
  revision: number,
  settings: ViewSettings,
  { region, metresPerPixel }: Framing,
  { seconds, running }: { readonly seconds: number; readonly running: boolean },
): Promise<Float32Array | undefined> {
  const flow = presentFlow(simulation, revision);
  const vectors = await readVectors(flow, settings).catch(() => undefined);
  if (!vectors) return undefined;
  const field = new VectorField(domainOf(flow), vectors);
  const state = tracersOf(simulation);
  const drift = field.topSpeed > 0 ? (seconds * TRACER_SPEED * metresPerPixel) / field.topSpeed : 0;
  const deltaT = running && !flow.steady ? Math.max(0, flow.time - state.time) : drift;
  state.time = flow.time;
  const [, middle, longest] = boxSize(region).toSorted((a, b) => a - b);
  const count = Math.min(
    4000,
    Math.max(150, (middle * longest) / metresPerPixel ** 2 / PIXELS_PER_TRACER) * settings.density ** 2,
  );
  const step = Math.max(5 * metresPerPixel, norm(boxSize(region)) / 2000);
  state.tracers.advance(field, deltaT, step, region, Math.round(count));
  return state.tracers.strokes();
}

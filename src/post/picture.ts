import { ProblemList } from '../foam/problem';
import type { Geometry, PolyMesh } from '../mesh/polyMesh';
import { norm } from '../mesh/vec3';
import { dimLength, sameDimensions } from '../tensor/dimensions';
import { contourLines } from './contours';
import { type Domain, domainOf } from './domain';
import { attempt, type Flow, fromCells, hasField, largestSpeed, type Values } from './flow';
import { arrowStrokes, streamlineStrokes } from './flowLines';
import { steepness } from './gradient';
import { interpolatorOf } from './interpolator';
import { changesSign, imagesIn, mirrorsOf } from './mirrors';
import type { Caption, CellValues, Picture, PictureRequest } from './pictureTypes';
import { pointValue, pointWeights } from './pointValues';
import { type Quantity, readQuantity, readVectors } from './quantity';
import { extentOf, type Interval, positionOn, roundStep, type Scale, scaleFor } from './scale';
import { shapeOf } from './shape';
import { boxSize } from './space';
import { hubValues, type Surface, SurfaceBuilder, surfaceValues, vertexNormals } from './surface';
import { VectorField } from './vectorField';
import { DEFAULT_VIEW, type ViewSettings } from './viewSettings';

/** Schlieren darkens as 1 - exp(-k |grad| / max |grad|). */
const SCHLIEREN_GAIN = 10;
/** The largest displacement of a solid is drawn about this share of its size. */
const DEFORMATION_SHARE = 0.04;
const FAINTEST_DYE = 1e-3;

function quantityOfCells(mesh: PolyMesh, { label, unit, values, signed = false }: CellValues): Quantity {
  return { field: label, type: 'scalar', component: '', label, unit, signed, values: fromCells(mesh, values) };
}

function shadesOn(scale: Scale, values: Float64Array): Float32Array {
  const shades = new Float32Array(values.length);
  for (let i = 0; i < values.length; i++) shades[i] = positionOn(scale, values[i]);
  return shades;
}

function captionOf(quantity: Quantity, onSurface: Float64Array, odd: boolean, request: PictureRequest): Caption {
  const { range, log, colourMap } = request.settings;
  const measured = [quantity.values.internal, ...(range === 'trimmed' ? [] : [onSurface])];
  const ends = measured.flatMap((values) => extentOf(values, request.settings));
  const span = (values: readonly number[]): Interval =>
    values.length > 0 ? [Math.min(...values), Math.max(...values)] : [+log, +log];
  const [low, high] = span([...ends, ...(request.sharedExtent ?? [])]);
  // A component that is all of one sign, as along a duct, would waste half of a diverging map.
  const straddles = Math.min(-low, high) > 0.01 * (high - low);
  const diverges = colourMap === 'auto' ? odd || (quantity.signed && straddles) : /blueRed|purple/.test(colourMap);
  const scale =
    typeof range === 'string'
      ? scaleFor([low, high], log, odd || (diverges && (straddles || quantity.signed)))
      : { min: range[0], max: range[1], log: log && range[0] > 0 };
  const automatic = diverges && !log && scale.min === -scale.max ? 'blueRed' : 'viridis';
  const { field, type, label, unit } = quantity;
  return {
    field,
    type,
    label,
    unit,
    scale,
    extent: span(ends),
    colourMap: colourMap === 'auto' ? automatic : colourMap,
  };
}

/** Colours, contours and schlieren: all that needs only the quantity. */
function paint(
  domain: Domain,
  surface: Surface,
  quantity: Quantity,
  request: PictureRequest,
  moved?: Float32Array,
): Picture & { caption: Caption } {
  const { settings } = request;
  const oddIn = imagesIn(mirrorsOf(domain), settings.mirror)
    .flatMap((image) => (image.length === 1 && changesSign(quantity.field, quantity.component, image[0]) ? image : []))
    .map(({ name }) => name);
  const smooth = (): Float64Array => surfaceValues(domain, surface, quantity.values);
  const values = settings.smooth ? smooth() : hubValues(domain, surface, quantity.values);
  const caption = captionOf(quantity, values, oddIn.length > 0, request);
  const shades = shadesOn(caption.scale, values);
  const drawn = { ...surface, positions: moved ?? surface.positions };
  return {
    caption,
    oddIn,
    moved,
    shades,
    contours: settings.contours
      ? contourLines(drawn, settings.smooth ? shades : shadesOn(caption.scale, smooth()), settings.levels)
      : undefined,
    schlieren: settings.schlieren ? schlierenOf(domain, surface, quantity.values, caption.scale) : undefined,
  };
}

function schlierenOf(domain: Domain, surface: Surface, scalar: Values, { min, max }: Scale): Float32Array {
  const slopes = steepness(domain, scalar);
  // The floor keeps a uniform field from showing its round-off.
  const steepest = slopes.reduce((a, b) => Math.max(a, b), (max - min) / norm(boxSize(domain.bounds)));
  const values = surfaceValues(domain, surface, fromCells(domain.mesh, slopes));
  return new Float32Array(values.map((slope) => 1 - Math.exp((-SCHLIEREN_GAIN * slope) / steepest)));
}

/** The surfaces on which a scalar has each of the values. */
export function isoSurface(domain: Domain, scalar: Values, levels: readonly number[]): Surface {
  const table = pointWeights(domain);
  const atPoints = new Float64Array(table.onBoundary.length).map((_, point) => pointValue(table, scalar, point));
  return levels.reduce((builder, level) => builder.addCut(atPoints, level), new SurfaceBuilder(domain)).finish();
}

/** A solid's displacement, and the factor by which it is drawn. */
export async function deformationOf(
  flow: Flow,
  { deform }: ViewSettings,
): Promise<{ displacement: Values; factor: number } | undefined> {
  const isDisplacement = flow.fields.some(
    ({ name, type, dimensions }) => name === 'D' && type === 'vector' && sameDimensions(dimensions, dimLength),
  );
  if (!isDisplacement) return undefined;
  const displacement = await flow.read('D');
  const fitting = (DEFORMATION_SHARE * norm(boxSize(domainOf(flow).bounds))) / largestSpeed(displacement);
  return { displacement, factor: deform !== 'auto' ? deform : fitting < 1e30 ? roundStep(fitting) : 1 };
}

/** Draws a flow. What cannot be shown is left out and named in the caption; for the field, the main one stands in. */
export async function flowPicture(flow: Flow, request: PictureRequest): Promise<Picture> {
  const { settings, framing, cellValues } = request;
  const domain = domainOf(flow);
  const { surface, shape } = shapeOf(domain, settings);
  const problems = new ProblemList();

  const quantity =
    cellValues?.values.length === flow.mesh.cellCount
      ? quantityOfCells(flow.mesh, cellValues)
      : ((await attempt(problems, () => readQuantity(flow, settings))) ?? (await readQuantity(flow, DEFAULT_VIEW)));
  const deformation = await deformationOf(flow, settings);
  const shifts = deformation && surfaceValues(domain, surface, deformation.displacement);
  const moved = deformation && shifts && surface.positions.map((x, i) => x + deformation.factor * shifts[i]);
  const picture = { ...paint(domain, surface, quantity, request, moved) };
  const { scale } = picture.caption;

  const dye = hasField(flow, 'dye') ? await flow.read('dye') : undefined;
  if (dye?.internal.some((value) => value > FAINTEST_DYE))
    picture.dye = new Float32Array(surfaceValues(domain, surface, dye));
  if (!domain.plane && settings.isoValues.length > 0) {
    const level = settings.isoField
      ? await attempt(problems, () => readQuantity(flow, { field: settings.isoField, component: '' }))
      : quantity;
    const iso = isoSurface(domain, (level ?? quantity).values, level ? settings.isoValues : []);
    const shades = shadesOn(scale, surfaceValues(domain, iso, quantity.values));
    picture.iso = {
      positions: iso.positions,
      triangles: iso.triangles,
      kinds: iso.kinds,
      shades,
      normals: vertexNormals(iso),
    };
  }
  const hasLines = settings.streamlines || settings.seeds.length > 0;
  const vectors =
    framing && (hasLines || settings.arrows) ? await attempt(problems, () => readVectors(flow, settings)) : undefined;
  if (vectors && framing) {
    const field = new VectorField(domain, vectors);
    const lines = streamlineStrokes(field, settings, framing, ({ cell, point }) =>
      positionOn(scale, interpolatorOf(domain).at(quantity.values, cell, point)[0]),
    );
    Object.assign(picture, lines, { arrows: settings.arrows ? arrowStrokes(field, settings, framing) : undefined });
  }
  const [first] = problems.all;
  const problem = first && `${first.message} ${first.remedy ?? ''}`.trim();
  return {
    ...picture,
    time: flow.time,
    shape: shape.key === request.held ? undefined : shape,
    caption: { ...picture.caption, deformation: deformation?.factor, problem },
  };
}

/** Draws a mesh that has no flow yet, coloured by `cellValues` if there are any. */
export function meshPicture(mesh: PolyMesh, geometry: Geometry, cellValues?: CellValues): Picture {
  const domain = domainOf({ mesh, geometry });
  const settings = { ...DEFAULT_VIEW, smooth: false, boundary: true, slices: [] };
  const { surface, shape } = shapeOf(domain, settings);
  return { shape, ...(cellValues && paint(domain, surface, quantityOfCells(mesh, cellValues), { settings })) };
}

import { distance, norm, type Vec3 } from '../mesh/vec3';
import { type Domain, flatten, memoise } from './domain';
import { evenStreamlines } from './evenStreamlines';
import type { Framing, Picture } from './pictureTypes';
import { sliceOffset } from './shape';
import { type Axis, addScaled, boxCentre, boxSize, planeAxes, unitVector, vec3 } from './space';
import { type Streamline, traceStreamline } from './streamline';
import { StrokeList } from './strokes';
import { type Place, spreadPoint, type VectorField } from './vectorField';
import type { ViewSettings } from './viewSettings';

/** In pixels, at the usual density. */
const LINE_SPACING = 20;
const ARROW_SPACING = 22;
const HEAD_SIZE = 5.5;
const HEAD_SPACING = 320;
/** Across the narrow side of a slender mesh there are at least this many lines, while they can be told apart. */
const FEWEST_ACROSS = 12;
const LINES_IN_3D = 16;

function spacingOf(
  { domain }: VectorField,
  { region, metresPerPixel }: Framing,
  pixels: number,
  density: number,
): number {
  const narrowest = Math.min(...boxSize(domain.bounds).filter((size) => size > 0));
  const usual = Math.max(Math.min(pixels * metresPerPixel, narrowest / FEWEST_ACROSS), 0.65 * pixels * metresPerPixel);
  return Math.max(usual / density, norm(boxSize(region)) / 500);
}

/** Arrowheads are staggered from line to line, and keep their distance from the seed so that they keep still. */
function addLine(strokes: StrokeList, line: Streamline, normal: Vec3, pixel: number): void {
  const points = line.places.map(({ point }) => point);
  strokes.addPath(points);
  const seed = Math.max(0, points.indexOf(line.seed));
  const stagger = Math.abs((line.seed[0] + line.seed[1] + line.seed[2]) / (7.3 * pixel)) % 1;
  const along = [0];
  for (let i = 1; i < points.length; i++) along.push(along[i - 1] + distance(points[i - 1], points[i]));
  const period = Math.min(HEAD_SPACING * pixel, line.length);
  const lap = (i: number): number => Math.floor((along[i] - along[seed]) / period + stagger);
  for (let i = 1; i < points.length && line.length > 50 * pixel; i++) {
    if (lap(i) > lap(i - 1)) strokes.addHead(points[i - 1], points[i], normal, HEAD_SIZE * pixel);
  }
}

/** The seeds of the last picture of each mesh. */
const memoryOf = memoise((_: Domain): { key?: string; seeds?: Vec3[] } => ({}));

/** Streamlines over the view, and through the user's seeds. In 3D they take their colour from `shadeAt`. */
export function streamlineStrokes(
  field: VectorField,
  settings: ViewSettings,
  framing: Framing,
  shadeAt: (place: Place) => number,
): Pick<Picture, 'streamlines' | 'seeded'> {
  const { domain } = field;
  const { plane, bounds } = domain;
  const pixel = framing.metresPerPixel;
  const diagonal = norm(boxSize(bounds));
  const through = (seeds: readonly Vec3[], reach: number): Streamline[] => {
    const step = Math.max(5 * pixel, diagonal / 2000);
    const places = seeds.flatMap((seed) => field.find(flatten(domain, seed)) ?? []);
    return places.map((place) => traceStreamline(field, place, { step, reach, closing: plane ? step : 0 }));
  };
  const draw = (lines: readonly Streamline[]): Float32Array => {
    const strokes = new StrokeList();
    for (const line of lines) {
      const points = line.places.map(({ point }) => point);
      if (plane) addLine(strokes, line, unitVector(plane.axis), pixel);
      else strokes.addPath(points, (i) => shadeAt(line.places[i]));
    }
    return strokes.finish();
  };
  const spread = (): Streamline[] => {
    if (!plane) {
      const count = Math.round(LINES_IN_3D * settings.density ** 2);
      const seeds = Array.from({ length: 8 * count }, (_, i) => spreadPoint(bounds, i));
      return through(seeds.filter((seed) => field.find(seed)).slice(0, count), 1.2 * diagonal);
    }
    const spacing = spacingOf(field, framing, LINE_SPACING, settings.density);
    const memory = memoryOf(domain);
    const key = JSON.stringify([spacing, settings.vectors, settings.field.startsWith('exact')]);
    const lines = evenStreamlines(field, plane, framing.region, spacing, memory.key === key ? memory.seeds : []);
    Object.assign(memory, { key, seeds: lines.map(({ seed }) => seed) });
    return lines;
  };
  return {
    streamlines: settings.streamlines ? draw(spread()) : undefined,
    seeded: draw(through(settings.seeds, 4 * diagonal)),
  };
}

/** Arrows on a staggered lattice, in the plane of the mesh or on each slice. Their length goes with the speed. */
export function arrowStrokes(field: VectorField, settings: ViewSettings, framing: Framing): Float32Array {
  const { domain } = field;
  const { region, metresPerPixel } = framing;
  const spacing = spacingOf(field, framing, ARROW_SPACING, settings.density);
  const planes: readonly { axis: Axis; offset: number }[] = domain.plane
    ? [domain.plane]
    : settings.slices.map((slice) => ({ axis: slice.axis, offset: sliceOffset(domain, slice) }));
  const origin = boxCentre(domain.bounds);
  const arrows: { point: Vec3; velocity: Vec3; normal: Vec3 }[] = [];
  for (const { axis, offset } of planes) {
    const [x, y] = planeAxes(axis);
    const steps = (along: Axis, shift: number): number[] => {
      const first = Math.ceil((region.min[along] - origin[along]) / spacing - shift);
      const last = Math.floor((region.max[along] - origin[along]) / spacing - shift);
      return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i + shift);
    };
    for (const j of steps(y, 0.5)) {
      for (const i of steps(x, Math.floor(j) % 2 ? 0.25 : 0.75)) {
        const point = vec3((k) => (k === axis ? offset : origin[k] + spacing * (k === x ? i : j)));
        const place = field.find(point);
        if (place) arrows.push({ point, velocity: field.at(place), normal: unitVector(axis) });
      }
    }
  }
  const fastest = arrows.reduce((most, { velocity }) => Math.max(most, norm(velocity)), 0);
  const strokes = new StrokeList();
  for (const { point, velocity, normal } of arrows) {
    const share = norm(velocity) / fastest;
    if (!(share > 1e-4)) continue;
    const [tail, tip] = [-1, 1].map((sign) => addScaled(point, velocity, (sign * 0.65 * spacing) / fastest));
    strokes.add(tail, tip);
    // Heads shrink more slowly than shafts, so that slow flow still shows its direction.
    strokes.addHead(tail, tip, normal, HEAD_SIZE * metresPerPixel * Math.max(0.45, Math.sqrt(share)));
  }
  return strokes.finish();
}

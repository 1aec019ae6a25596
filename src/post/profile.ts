import { between, distance, dot, minus, norm, type Vec3 } from '../mesh/vec3';
import { componentIndex } from '../tensor/types';
import { type Domain, domainOf, flatten } from './domain';
import { type Flow, magnitudeAt, type Values } from './flow';
import { interpolatorOf } from './interpolator';
import type { AxisName, Curve, Plot } from './plot';
import { type Quantity, readQuantity } from './quantity';
import { cellsAlong } from './sample';
import { boxSize, mainAxis } from './space';
import type { SampleLine } from './viewSettings';

/** A quantity to plot along a line. */
export interface Profile extends SampleLine {
  readonly title: string;
  readonly field: string;
  readonly component: string;
}

/** A field's exact value, by components, at any point. */
export type Exact = (point: Vec3) => readonly number[];

/** Values of one quantity that someone has measured or computed. */
export interface Published {
  readonly field: string;
  readonly component: string;
  readonly source: string;
  readonly points: readonly Vec3[];
  readonly values: readonly number[];
}

/** What a flow can be held against. */
export interface Known {
  readonly exact?: Readonly<Record<string, Exact>>;
  readonly published?: readonly Published[];
}

const EXACT_POINTS = 400;
/** Published points within this share of the mesh's size of a line are plotted with it. */
const NEAR_LINE = 0.012;

/** A sample in each cell that a line crosses, and where it enters and leaves the mesh; a NaN marks each gap. */
export function sampleLine(domain: Domain, scalar: Values, line: SampleLine): { share: number; value: number }[] {
  const [start, end] = [flatten(domain, line.start), flatten(domain, line.end)];
  const crossings = cellsAlong(domain, start, end);
  const apart = (i: number): boolean => !(crossings[i + 1]?.enters - crossings[i]?.leaves < 1e-6);
  return crossings.flatMap(({ cell, enters, leaves }, i) => {
    const shares = [...(apart(i - 1) ? [enters] : []), (enters + leaves) / 2, ...(apart(i) ? [leaves] : [])];
    const samples = shares.map((share) => ({
      share,
      value: interpolatorOf(domain).at(scalar, cell, between(start, end, share))[0],
    }));
    const next = crossings[i + 1];
    return next && apart(i) ? [...samples, { share: (leaves + next.enters) / 2, value: NaN }] : samples;
  });
}

/** A line along an axis is measured by that coordinate, and any other by the distance from its start. */
function abscissa(start: Vec3, end: Vec3): { name: AxisName; at: (share: number) => number } {
  const axis = mainAxis(minus(end, start));
  const [span, run] = [distance(start, end), end[axis] - start[axis]];
  return Math.abs(run) > 0.9999 * span
    ? { name: { label: 'xyz'[axis], unit: 'm' }, at: (share) => start[axis] + share * run }
    : { name: { label: 'Distance', unit: 'm' }, at: (share) => share * span };
}

export function reduced(value: readonly number[], { type, component }: Pick<Quantity, 'type' | 'component'>): number {
  return type === 'scalar' ? value[0] : component ? value[componentIndex(type, component)] : magnitudeAt(value, type);
}

/** The computed curve, over whatever is known of the same quantity along the line. */
export async function profilePlot(flow: Flow, profile: Profile, known: readonly Known[] = []): Promise<Plot> {
  const domain = domainOf(flow);
  const quantity = await readQuantity(flow, profile);
  const [start, end] = [flatten(domain, profile.start), flatten(domain, profile.end)];
  const { name, at } = abscissa(start, end);
  const curve = (label: string, style: Curve['style'], samples: readonly { share: number; value: number }[]): Curve => {
    const sorted = samples.toSorted((a, b) => at(a.share) - at(b.share));
    return { label, style, x: sorted.map(({ share }) => at(share)), y: sorted.map(({ value }) => value) };
  };
  const samples = sampleLine(domain, quantity.values, profile);
  const curves = [curve(quantity.label, 'sampled', samples)];

  const exact = known.flatMap((item) =>
    item.exact && Object.hasOwn(item.exact, quantity.field) ? item.exact[quantity.field] : [],
  )[0];
  if (exact && samples.length > 0) {
    const [first, last] = [samples[0].share, samples[samples.length - 1].share];
    const inGap = (share: number): boolean =>
      samples.some(
        ({ value }, i) => Number.isNaN(value) && share > samples[i - 1]?.share && share < samples[i + 1]?.share,
      );
    const shares = Array.from({ length: EXACT_POINTS + 1 }, (_, i) => first + ((last - first) * i) / EXACT_POINTS);
    const valueAt = (share: number): number =>
      inGap(share) ? NaN : reduced(exact(between(start, end, share)), quantity);
    curves.push(
      curve(
        'Exact',
        'exact',
        shares.map((share) => ({ share, value: valueAt(share) })),
      ),
    );
  }
  const reach = NEAR_LINE * norm(boxSize(domain.bounds));
  for (const { field, component, source, points, values } of known.flatMap(({ published }) => published ?? [])) {
    if (field !== quantity.field || component !== quantity.component) continue;
    const near = points.flatMap((point, i) => {
      const share = dot(minus(point, start), minus(end, start)) / distance(start, end) ** 2;
      const isNear = share >= 0 && share <= 1 && distance(flatten(domain, point), between(start, end, share)) < reach;
      return isNear ? { share, value: values[i] } : [];
    });
    // A line that only crosses the published one has nothing to compare.
    if (near.length >= Math.min(3, points.length)) curves.push(curve(source, 'published', near));
  }
  return { title: profile.title, x: name, y: { label: quantity.label, unit: quantity.unit }, curves };
}

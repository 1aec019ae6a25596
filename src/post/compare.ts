// Setting the results of several runs side by side.
import { vectorAt } from '../mesh/vec3';
import { domainOf } from './domain';
import type { Flow, Values } from './flow';
import type { Curve, Plot } from './plot';
import { sampleAt } from './sample';

/** A scalar field at the cell centres of another mesh. It is NaN at those that lie outside this one. */
export function valuesAt(flow: Flow, field: Values, centres: Float64Array): Float64Array {
  const own = flow.geometry.cellCentres;
  if (own.length === centres.length && own.every((value, i) => value === centres[i])) return field.internal.slice();
  const domain = domainOf(flow);
  return new Float64Array(centres.length / 3).map(
    (_, cell) => sampleAt(domain, field, vectorAt(centres, cell))?.[0] ?? NaN,
  );
}

/** Weighted by volume, over the cells that both runs have. */
export function rmsDifference(a: Float64Array, b: Float64Array, volumes: Float64Array): number {
  let [sum, total] = [0, 0];
  for (const [cell, volume] of volumes.entries()) {
    const difference = a[cell] - b[cell];
    if (Number.isNaN(difference)) continue;
    sum += volume * difference ** 2;
    total += volume;
  }
  return Math.sqrt(sum / total);
}

const isKnown = ({ style }: Curve): boolean => style === 'exact' || style === 'published';

/** Whether two curves were drawn from one function, even if at different points. */
function agree(a: Curve, b: Curve): boolean {
  const size = Math.max(...a.y.filter(Number.isFinite).map(Math.abs));
  const fromB = (x: number): number => {
    const after = Math.max(
      1,
      b.x.findIndex((at) => at >= x),
    );
    const share = (x - b.x[after - 1]) / (b.x[after] - b.x[after - 1]);
    return b.y[after - 1] + share * (b.y[after] - b.y[after - 1]);
  };
  const misses = a.x.filter((x, i) => x <= b.x[b.x.length - 1] && Math.abs(a.y[i] - fromB(x)) > 0.02 * size);
  return a.label === b.label && misses.length <= 0.05 * a.x.length;
}

/** One plot for each title, with every run's curves. An exact or published curve that runs share is drawn once. */
export function sharedPlots(runs: readonly { readonly name: string; readonly plots: readonly Plot[] }[]): Plot[] {
  const all = runs.flatMap(({ name, plots }) => plots.map((plot) => ({ name, plot })));
  return [...new Set(all.map(({ plot }) => plot.title))].map((title) => {
    const parts = all.filter(({ plot }) => plot.title === title);
    const [first] = parts;
    const isCommon = (curve: Curve): boolean =>
      isKnown(curve) && parts.every(({ plot }) => plot.curves.some((other) => agree(curve, other)));
    const common = first.plot.curves.filter(isCommon);
    const own = parts.flatMap(({ name, plot }) => {
      const curves = plot.curves.filter(({ label }) => !common.some((curve) => curve.label === label));
      return curves.map((curve) => ({ ...curve, label: curves.length > 1 ? `${name}: ${curve.label}` : name }));
    });
    return { ...first.plot, curves: [...own, ...common] };
  });
}

/** The power of the spacing with which an error falls, from each run to the next. */
export const observedOrders = (spacings: readonly number[], errors: readonly number[]): number[] =>
  errors.slice(1).map((error, k) => Math.log(errors[k] / error) / Math.log(spacings[k] / spacings[k + 1]));

/** An error against halvings of the spacing, on which each order is a straight line. `spacings` fall. */
export function convergencePlot(
  spacing: string,
  spacings: readonly number[],
  error: Plot['y'],
  errors: readonly number[],
): Plot {
  const x = errors.map((_, k) => Math.log2(spacings[0] / spacings[k]));
  const slope = (label: string, order: number, style: Curve['style']): Curve => ({
    label,
    x,
    y: x.map((at) => errors[0] / 2 ** (order * at)),
    style,
  });
  return {
    title: 'Convergence',
    x: { label: `Halvings of the ${spacing}`, unit: '' },
    y: error,
    log: true,
    curves: [
      { label: 'Measured', x, y: errors, style: 'sampled' },
      slope('First order', 1, 'kept'),
      slope('Second order', 2, 'exact'),
    ],
  };
}

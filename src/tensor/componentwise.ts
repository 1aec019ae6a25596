import { type Dimensions, dimless, divideDimensions, multiplyDimensions } from './dimensions';
import { TensorError } from './error';
import {
  at,
  type Binary,
  commonType,
  mapComponents,
  type Quantity,
  refuse,
  requireRank,
  requireSameUnits,
  scalarOf,
  tabulate,
  type Unary,
} from './quantity';
import type { Scalars } from './scalars';
import { componentCount, componentIndex, type TensorType } from './types';

export interface Componentwise<T>
  extends Record<'add' | 'sub' | 'min' | 'max' | 'scale' | 'cmptDivide', Binary<T>>,
    Record<'neg' | 'cmptMag' | 'cmptSum' | 'cmptAv' | 'cmptMax' | 'cmptMin', Unary<T>> {
  /** A fixed value. */
  constant(value: number | Quantity, dimensions?: Dimensions): Quantity<T>;
  zero(type: TensorType, dimensions: Dimensions): Quantity<T>;
  /** A tensor from scalars of one unit, in the order of `COMPONENT_NAMES`. */
  compose(type: TensorType, components: readonly Quantity<T>[]): Quantity<T>;
  /** The component with these axes, such as 'x' or 'zx'. */
  component(a: Quantity<T>, axes: string): Quantity<T>;
  /** `a` where the scalar `condition` is not zero, and `b` elsewhere. */
  select(condition: Quantity<T>, a: Quantity<T>, b: Quantity<T>): Quantity<T>;
}

/** The operations that treat every component alike. */
export function componentwise<T>(s: Scalars<T>): Componentwise<T> {
  /** Without a rule for `units`, the operands must have the same. */
  const pairwise =
    (name: string, formula: (x: T, y: T) => T, units?: typeof multiplyDimensions): Binary<T> =>
    (a, b) => {
      const type = commonType(name, a, b);
      if (!units) requireSameUnits(name, a, b);
      const dimensions = units?.(a.dimensions, b.dimensions) ?? a.dimensions;
      return tabulate(type, dimensions, (axes) => formula(at(a, axes), at(b, axes)));
    };
  const folded =
    (formula: (x: T, y: T) => T): Unary<T> =>
    (a) =>
      scalarOf(
        a.components.reduce((x, y) => formula(x, y)),
        a.dimensions,
      );
  return {
    add: pairwise('addition (+)', s.add),
    sub: pairwise('subtraction (-)', s.sub),
    min: pairwise('min', s.min),
    max: pairwise('max', s.max),
    scale: pairwise('scale', s.mul, multiplyDimensions),
    cmptDivide: pairwise('cmptDivide', s.div, divideDimensions),
    neg: (a) => mapComponents(a, s.neg),
    cmptMag: (a) => mapComponents(a, s.abs),
    cmptSum: folded(s.add),
    cmptAv: (a) => scalarOf(s.div(s.sum(a.components), s.constant(a.components.length)), a.dimensions),
    cmptMax: folded(s.max),
    cmptMin: folded(s.min),
    constant: (value, dimensions) =>
      typeof value === 'number'
        ? scalarOf(s.constant(value), dimensions ?? dimless)
        : mapComponents(value, s.constant, dimensions),
    zero: (type, dimensions) => tabulate(type, dimensions, () => s.constant(0)),
    compose: (type, components) => {
      if (components.length !== componentCount(type)) {
        throw new TensorError('rank', `A ${type} has ${componentCount(type)} components, not ${components.length}.`);
      }
      for (const component of components) {
        requireRank(`${type}(...)`, 0, component);
        requireSameUnits(`${type}(...)`, components[0], component);
      }
      return { type, dimensions: components[0].dimensions, components: components.map((c) => c.components[0]) };
    },
    component: (a, axes) => {
      if (componentIndex(a.type, axes) < 0) refuse('rank', `.${axes}()`, [a], 'it has no such component');
      return scalarOf(at(a, axes), a.dimensions);
    },
    select: (condition, a, b) => {
      requireRank('a condition', 0, condition);
      return pairwise('a choice (?:)', (x, y) => s.select(condition.components[0], x, y))(a, b);
    },
  };
}

// Flux limiters. Each gives the share of linear interpolation to keep, against upwind.
import type { Registered } from '../../foam/registry';
import { constant, type Node, ONE, ZERO } from '../../kernel/node';
import { abs, add, div, less, lessEqual, max, min, mul, neg, scale, select, sub } from '../../kernel/scalar';
import { FRACTION } from './coefficient';

/** What a limiter sees at a face. */
export interface Slopes {
  /** The neighbour's value less the owner's. */
  readonly across: Node;
  /** The same difference as the upwind cell's gradient predicts it. */
  readonly upwind: Node;
  /** How far along from the upwind cell the face lies, negative against the flow. */
  readonly reach: Node;
}

export interface Limiter extends Registered {
  limit(slopes: Slopes, coefficient: Node): Node;
}

const TWO = constant(2);
const SMALL = constant(1e-15);
const STEEPEST = 1000;

const clamp = (x: Node, top: Node): Node => max(min(x, top), ZERO);
const signOf = (x: Node, size: number): Node => select(less(x, ZERO), constant(-size), constant(size));

/** `a / b`, which is never steeper than a thousand, even where both vanish. */
function ratio(a: Node, b: Node): Node {
  return select(lessEqual(scale(STEEPEST, abs(b)), abs(a)), mul(signOf(a, STEEPEST), signOf(b, 1)), div(a, b));
}

/** A limiter of `r`, the ratio of the slope behind the upwind cell to the slope across the face. */
function tvd(keyword: string, help: string, formula: (r: Node, coefficient: Node) => Node): Limiter {
  return { keyword, help, limit: ({ across, upwind }, k) => formula(sub(scale(2, ratio(upwind, across)), ONE), k) };
}

export const LIMITERS: readonly Limiter[] = [
  {
    ...tvd('limitedLinear', 'Linear, limited towards upwind where the slope changes fast.', (r, k) =>
      clamp(mul(div(TWO, max(k, SMALL)), r), ONE),
    ),
    parameters: [{ ...FRACTION, help: '1 is the most bounded, and 0 the closest to linear.' }],
  },
  tvd('vanLeer', 'A smooth, bounded limiter: (r + |r|) / (1 + |r|).', (r) => div(add(r, abs(r)), add(ONE, abs(r)))),
  tvd('SuperBee', 'The sharpest bounded limiter. It squares off smooth peaks.', (r) =>
    max(max(min(scale(2, r), ONE), min(r, TWO)), ZERO),
  ),
  tvd('Minmod', 'The most diffusive second-order limiter: min(r, 1).', (r) => clamp(r, ONE)),
  tvd('MUSCL', 'Van Leer’s monotonised central limiter.', (r) => clamp(min(scale(2, r), scale(0.5, add(r, ONE))), TWO)),
  tvd('vanAlbada', 'A smooth limiter: r (r + 1) / (r^2 + 1).', (r) => div(mul(r, add(r, ONE)), add(mul(r, r), ONE))),
  {
    keyword: 'Gamma',
    help: 'Jasak’s bounded blend, which is linear wherever the field is smooth.',
    parameters: [{ ...FRACTION, example: '0.5', help: '1 is the most bounded, and 0 the sharpest.' }],
    limit: ({ across, upwind }, k) =>
      clamp(div(sub(ONE, scale(0.5, ratio(across, upwind))), max(scale(0.5, k), SMALL)), ONE),
  },
  {
    keyword: 'QUICK',
    help: 'A parabola through the upwind cells, kept between upwind and downwind.',
    limit({ across, upwind, reach }) {
      const linear = mul(reach, across);
      const guarded = add(linear, select(less(linear, ZERO), neg(SMALL), SMALL));
      return clamp(div(scale(0.5, mul(reach, add(across, upwind))), guarded), TWO);
    },
  },
];

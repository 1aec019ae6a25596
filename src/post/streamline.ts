import { distance, dot, minus, norm, times, type Vec3 } from '../mesh/vec3';
import { addScaled } from './space';
import type { Place, VectorField } from './vectorField';

/** Points in the direction of the flow. */
export interface Streamline {
  readonly seed: Vec3;
  readonly places: readonly Place[];
  readonly length: number;
  /** Whether it came round to its seed. */
  readonly closed: boolean;
}

export interface TraceLimits {
  /** The longest step. Bends and walls shorten it. */
  readonly step: number;
  /** How far to go each way. */
  readonly reach: number;
  /** A line that passes this near to its seed has closed. */
  readonly closing: number;
  /** Asked at each point, with its distance along the line, which is negative upstream of the seed. */
  readonly stopsAt?: (point: Vec3, along: number) => boolean;
}

/** Speeds below this share of the greatest have no direction worth following. */
const STAGNANT = 1e-6;
/** The cosine of the most that the direction may turn in half a step. */
const STRAIGHT = Math.cos(0.08);
const MOST_HALVINGS = 6;
const MOST_STEPS = 20_000;

function directionAt(field: VectorField, place: Place, sense: number): Vec3 | undefined {
  const velocity = field.at(place);
  const speed = norm(velocity);
  return speed > STAGNANT * field.topSpeed ? times(velocity, sense / speed) : undefined;
}

/** One way from the seed, by the midpoint rule. Every step is tracked through the cells, so none crosses a wall. */
function follow(field: VectorField, seed: Place, sense: number, limits: TraceLimits): Omit<Streamline, 'seed'> {
  const places: Place[] = [];
  const shortest = limits.step / 2 ** MOST_HALVINGS;
  const outwards = directionAt(field, seed, sense);
  let [here, heading, step, travelled, ahead] = [seed, outwards, limits.step, 0, 0];
  for (let tries = 0; outwards && heading && travelled < limits.reach && tries < MOST_STEPS; tries++) {
    const middle = field.move(here, addScaled(here.point, heading, step / 2));
    const mean = middle && directionAt(field, middle, sense);
    const straightness = mean ? dot(mean, heading) : -1;
    const isSound = mean && straightness > (step > shortest ? STRAIGHT : 0.5);
    const next: Place | undefined = isSound ? field.move(here, addScaled(here.point, mean, step)) : undefined;
    if (!next) {
      if (step <= shortest) break;
      step /= 2;
      continue;
    }
    travelled += step;
    const wasAhead = ahead;
    ahead = dot(minus(next.point, seed.point), outwards);
    if (wasAhead < 0 && ahead >= 0 && distance(next.point, seed.point) < limits.closing + step) {
      const miss = norm(addScaled(minus(next.point, seed.point), outwards, -ahead));
      // A spiral that misses its seed by more than a hair is left open, as it is.
      const joins = miss < limits.step / 2 && field.move(here, seed.point);
      if (miss < limits.closing) return { places: [...places, joins ? seed : next], length: travelled, closed: true };
    }
    if (limits.stopsAt?.(next.point, sense * travelled)) break;
    places.push(next);
    here = next;
    heading = directionAt(field, here, sense);
    if (1 - straightness < (1 - STRAIGHT) / 4) step = Math.min(limits.step, 2 * step);
  }
  return { places, length: travelled, closed: false };
}

export function traceStreamline(field: VectorField, seed: Place, limits: TraceLimits): Streamline {
  const down = follow(field, seed, 1, limits);
  if (down.closed) return { ...down, seed: seed.point, places: [seed, ...down.places] };
  const up = follow(field, seed, -1, limits);
  const places = [...up.places.toReversed(), seed, ...down.places];
  return { seed: seed.point, places, length: up.length + down.length, closed: false };
}

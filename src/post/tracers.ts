import { type Bounds, distance, norm, type Vec3 } from '../mesh/vec3';
import { addScaled, inBox } from './space';
import { StrokeList } from './strokes';
import { type Place, spreadPoint, type VectorField } from './vectorField';

const MOST_SUBSTEPS = 12;
const TRAIL_POINTS = 7;

interface Tracer {
  place: Place;
  /** Where it has been, the oldest first. */
  trail: Vec3[];
  /** Moves left. Renewing tracers keeps them from gathering in slow corners. */
  life: number;
}

/** Weightless particles that a flow carries. */
export class Tracers {
  private tracers: Tracer[] = [];
  private born = 0;

  /** Moves them on by `deltaT`, in steps of about `step`, and tops them up to `count` within `region`. */
  advance(field: VectorField, deltaT: number, step: number, region: Bounds, count: number): void {
    const survives = (tracer: Tracer): boolean =>
      tracer.life-- > 0 && carry(field, tracer, deltaT, step) && inBox(region, tracer.place.point);
    this.tracers = this.tracers.slice(0, count).filter(survives);
    for (let tries = 0; this.tracers.length < count && tries < 4 * count; tries++) {
      const place = field.find(spreadPoint(region, this.born++));
      if (place) this.tracers.push({ place, trail: [place.point], life: 60 + ((this.born * 37) % 180) });
    }
  }

  get positions(): Vec3[] {
    return this.tracers.map(({ place }) => place.point);
  }

  /** Trails whose value, from 0 to 1, grows towards the particle. */
  strokes(): Float32Array {
    const strokes = new StrokeList();
    for (const { trail, place } of this.tracers) {
      strokes.addPath([...trail, place.point], (i) => (i / trail.length) ** 2);
      strokes.add(place.point, place.point);
    }
    return strokes.finish();
  }
}

/** By the midpoint rule. False if the tracer leaves the mesh. */
function carry(field: VectorField, tracer: Tracer, deltaT: number, step: number): boolean {
  let left = deltaT;
  for (let i = 0; i < MOST_SUBSTEPS && left > 0; i++) {
    const from = tracer.place;
    const velocity = field.at(from);
    const time = Math.min(left, Math.max(step / norm(velocity), left / (MOST_SUBSTEPS - i)));
    const middle = field.move(from, addScaled(from.point, velocity, time / 2));
    const next = middle && field.move(from, addScaled(from.point, field.at(middle), time));
    if (!next) return false;
    tracer.place = next;
    left -= time;
    if (distance(next.point, tracer.trail[tracer.trail.length - 1]) < step / 2) continue;
    tracer.trail = [...tracer.trail.slice(1 - TRAIL_POINTS), next.point];
  }
  return true;
}

import type { Scales } from '../../edit/notes';
import { minus } from '../../mesh/vec3';
import { type Domain, domainOf, facesOf, isOutOfPlane } from '../../post/domain';
import { hasField, largestSpeed, magnitudeAt, readIfPresent, type Values } from '../../post/flow';
import { meanOver } from '../../post/patches';
import type { TaskContext } from '../../simulation/worker/protocol';

/** The dimensionless numbers of the present flow. Each is left out where it does not apply. */
export interface Numbers {
  readonly reynolds?: {
    readonly value: number;
    readonly speed: number;
    readonly length: number;
    readonly patch?: string;
  };
  readonly mach?: number;
  readonly cellPeclet?: number;
}

const mean = (values: Float64Array): number => values.reduce((sum, value) => sum + value, 0) / values.length;

/** The mean speed on the named patch; else on the fastest inlet or wall; else the greatest anywhere. */
function speedScale(domain: Domain, U: Values, wanted: string | undefined): { speed: number; patch?: string } {
  const { mesh, geometry } = domain;
  const first = mesh.neighbour.length;
  const outflow = (face: number): number =>
    [0, 1, 2].reduce((sum, k) => sum + U.boundary[3 * (face - first) + k] * geometry.faceAreas[3 * face + k], 0);
  const candidates = mesh.patches
    .filter((patch) => patch.size > 0 && !isOutOfPlane(patch))
    .map((patch) => ({
      patch: patch.name,
      speed: meanOver(domain, facesOf(patch), (face) => magnitudeAt(U.boundary, 'vector', face - first)),
      drives: patch.type === 'wall' || (patch.type === 'patch' && meanOver(domain, facesOf(patch), outflow) < 0),
    }))
    .sort((a, b) => b.speed - a.speed);
  const found =
    candidates.find(({ patch }) => patch === wanted) ?? candidates.find(({ drives, speed }) => drives && speed > 0);
  return found ? { speed: found.speed, patch: found.patch } : { speed: largestSpeed(U) };
}

function narrowestWidth({ bounds, geometry }: Domain): number {
  return Math.min(...minus(bounds.max, bounds.min).filter((width, k) => width > 0 && geometry.solvedDirections[k]));
}

/** The greatest `|U_f . d| / diffusivity` over the internal faces. */
function cellPeclet(
  { mesh: { owner, neighbour }, geometry: { cellCentres } }: Domain,
  U: Float64Array,
  diffusivity: Float64Array,
): number {
  let greatest = 0;
  for (let face = 0; face < neighbour.length; face++) {
    const [P, N] = [3 * owner[face], 3 * neighbour[face]];
    let carried = 0;
    for (let k = 0; k < 3; k++) carried += (U[P + k] + U[N + k]) * (cellCentres[N + k] - cellCentres[P + k]);
    if (carried !== 0)
      greatest = Math.max(greatest, Math.abs(carried) / (diffusivity[owner[face]] + diffusivity[neighbour[face]]));
  }
  return greatest;
}

export async function measure({ simulation }: Pick<TaskContext, 'simulation'>, scales: Scales): Promise<Numbers> {
  if (!hasField(simulation, 'U')) return {};
  const read = async (name: string): Promise<Float64Array | undefined> =>
    (await readIfPresent(simulation, name))?.internal;
  const domain = domainOf(simulation);
  const U = await simulation.read('U');
  const [effective, mach] = [await read('nuEff'), await read('Ma')];
  const nu = (await read('nu')) ?? effective;
  const diffusivity = effective ?? nu ?? (await read('DT'));
  const scale = { ...speedScale(domain, U, scales.patch), length: scales.length ?? narrowestWidth(domain) };
  return {
    reynolds: nu && mean(nu) > 0 ? { ...scale, value: (scale.speed * scale.length) / mean(nu) } : undefined,
    mach: mach?.reduce((most, value) => Math.max(most, value), 0),
    cellPeclet: diffusivity && mean(diffusivity) > 0 ? cellPeclet(domain, U.internal, diffusivity) : undefined,
  };
}

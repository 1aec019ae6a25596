import type { Problem } from '../foam/problem';
import { nearest } from '../foam/registry';
import type { Geometry, Patch, PolyMesh } from './polyMesh';
import { distance, dot, minus, norm, plus, unit, type Vec3, vectorAt, ZERO } from './vec3';

/** In radians, or as a share of a face's size. It lets through the rounding of coordinates that were typed. */
const TOLERANCE = 1e-3;

const fault = (patch: Patch, message: string, remedy: string, other?: Patch): Problem => ({
  severity: 'error',
  message,
  remedy,
  source: patch.source,
  related: other?.source && [other.source],
  subject: { patch: patch.name },
});

const brief = (value: number): string => String(Number(value.toPrecision(3)));
const degrees = (radians: number): string => `${brief((radians * 180) / Math.PI)} degrees`;
const angleBetween = (a: Vec3, b: Vec3): number => 2 * Math.asin(Math.min(1, distance(a, b) / 2));

/** A patch's mean normal, and the largest angle between that and a face's. */
function planeOf({ start, size }: Patch, { faceAreas }: Geometry): { normal: Vec3; bend: number } {
  let [total, bend] = [ZERO, 0];
  for (let face = start; face < start + size; face++) total = plus(total, vectorAt(faceAreas, face));
  const normal = unit(total);
  for (let face = start; face < start + size; face++) {
    bend = Math.max(bend, angleBetween(normal, unit(vectorAt(faceAreas, face))));
  }
  return { normal, bend };
}

function partnerProblem(patch: Patch, patches: readonly Patch[]): Problem | undefined {
  const { name, neighbourPatch } = patch;
  const others = patches.filter((other) => other !== patch);
  const partner = others.find((other) => other.name === neighbourPatch);
  if (!partner) {
    const names = others.map((other) => other.name);
    const guess = others.find((other) => other.neighbourPatch === name)?.name ?? nearest(neighbourPatch ?? '', names);
    const reason = neighbourPatch ? `names the partner '${neighbourPatch}', which is no other patch` : 'has no partner';
    return fault(
      patch,
      `The cyclic '${name}' ${reason}.`,
      `Write 'neighbourPatch ${guess ?? '<the opposite patch>'};'.`,
    );
  }
  if (partner.type !== 'cyclic' || partner.neighbourPatch !== name) {
    const reason = partner.type === 'cyclic' ? 'does not name it in return' : `has the type ${partner.type}`;
    const remedy = `Give '${partner.name}' the entries 'type cyclic;' and 'neighbourPatch ${name};'.`;
    return fault(patch, `The cyclic '${name}' names the partner '${partner.name}', which ${reason}.`, remedy, partner);
  }
  return undefined;
}

function matchProblem(patch: Patch, partner: Patch, { faceAreas, faceCentres }: Geometry): Problem | undefined {
  const pair = `The cyclics '${patch.name}' and '${partner.name}'`;
  const sameCells = 'Give both sides the same shape, cell counts and grading.';
  if (patch.size !== partner.size) {
    return fault(patch, `${pair} have ${patch.size} and ${partner.size} faces.`, sameCells, partner);
  }
  const shiftAt = (i: number): Vec3 =>
    minus(vectorAt(faceCentres, partner.start + i), vectorAt(faceCentres, patch.start + i));
  let [isShifted, stray] = [true, -1];
  for (let i = 0; i < patch.size; i++) {
    const [near, far] = [vectorAt(faceAreas, patch.start + i), vectorAt(faceAreas, partner.start + i)];
    if (Math.abs(norm(near) - norm(far)) > TOLERANCE * norm(near)) {
      const message = `${pair} do not match: face ${i} has the areas ${brief(norm(near))} and ${brief(norm(far))} m^2.`;
      return fault(patch, message, `${sameCells} List their faces in the same order.`, partner);
    }
    isShifted &&= dot(unit(near), unit(far)) < TOLERANCE ** 2 - 1;
    if (stray < 0 && distance(shiftAt(i), shiftAt(0)) > 10 * TOLERANCE * Math.sqrt(norm(near))) stray = i;
  }
  if (!isShifted || stray < 0) return undefined;
  const remedy = 'List their faces in the same order, from blocks whose axes point the same way.';
  return fault(
    patch,
    `${pair} do not match: their faces number ${stray} are not opposite each other.`,
    remedy,
    partner,
  );
}

function cyclicProblem(patch: Patch, { patches }: PolyMesh, geometry: Geometry): Problem | undefined {
  const partner = patches.find(({ name }) => name === patch.neighbourPatch);
  const isFirst = partner && patches.indexOf(patch) < patches.indexOf(partner);
  return partnerProblem(patch, patches) ?? (isFirst ? matchProblem(patch, partner, geometry) : undefined);
}

function wedgeProblem(patch: Patch, { patches }: PolyMesh, geometry: Geometry): Problem | undefined {
  const { normal, bend } = planeOf(patch, geometry);
  const name = `The wedge '${patch.name}'`;
  if (bend > TOLERANCE) {
    const remedy = 'Put all its vertices in one plane through the axis, and give each side a patch of its own.';
    return fault(patch, `${name} is not flat: its faces lean by up to ${degrees(bend)}.`, remedy);
  }
  const straddle = 'Turn the two sides by equal small angles, such as 2.5 degrees, either side of a coordinate plane.';
  const axis = normal.findIndex((component) => Math.abs(component) > Math.sqrt(0.75));
  if (axis < 0 || Math.abs(normal[axis]) > 1 - 1e-15) {
    return fault(patch, `${name} ${axis < 0 ? 'is far from every' : 'lies in a'} coordinate plane.`, straddle);
  }
  const mirrored = normal.with(axis, -normal[axis]) as unknown as Vec3;
  const others = patches.filter((other) => other !== patch && other.type === 'wedge' && other.size > 0);
  const planes = others.map((other) => planeOf(other, geometry));
  const isMatched = planes.some((plane) => plane.bend > TOLERANCE || distance(plane.normal, mirrored) < TOLERANCE);
  if (isMatched) return undefined;
  const message = `${name} has no other wedge patch as its mirror image in the plane ${'xyz'[axis]} = 0.`;
  return fault(patch, message, straddle, others[0]);
}

function symmetryProblem(patch: Patch, geometry: Geometry): Problem | undefined {
  const { bend } = planeOf(patch, geometry);
  if (bend <= TOLERANCE) return undefined;
  const message = `The symmetryPlane '${patch.name}' is not flat: its faces lean by up to ${degrees(bend)}.`;
  return fault(patch, message, "Give each plane a patch of its own, or use the type 'symmetry'.");
}

/** Patches whose shape contradicts their type. */
export function patchProblems(mesh: PolyMesh, geometry: Geometry): Problem[] {
  return mesh.patches.flatMap((patch) => {
    if (patch.type === 'cyclic') return cyclicProblem(patch, mesh, geometry) ?? [];
    if (patch.size === 0) return [];
    if (patch.type === 'wedge') return wedgeProblem(patch, mesh, geometry) ?? [];
    return patch.type === 'symmetryPlane' ? (symmetryProblem(patch, geometry) ?? []) : [];
  });
}

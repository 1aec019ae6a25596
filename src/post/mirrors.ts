import type { Patch } from '../mesh/polyMesh';
import { type Bounds, boundsOf, dot, norm, unit, type Vec3, vectorAt } from '../mesh/vec3';
import { type Domain, facesOf, memoise } from './domain';
import { addScaled, boxCorners, boxSize, mainAxis, withComponent } from './space';

/** The plane of points `x` with `x . normal = offset`. */
export interface Mirror {
  readonly name: string;
  readonly normal: Vec3;
  readonly offset: number;
}

/** Lists the mirrors in which the mesh is reflected, in turn, to make one image. */
export type Image = readonly Mirror[];

export function liesIn({ bounds, geometry }: Domain, patch: Patch, { normal, offset }: Mirror): boolean {
  const tolerance = 1e-6 * norm(boxSize(bounds));
  return facesOf(patch).every(
    (face) => Math.abs(dot(normal, vectorAt(geometry.faceCentres, face)) - offset) < tolerance,
  );
}

function planeOfPatch(domain: Domain, patch: Patch): Mirror | undefined {
  const { faceAreas, faceCentres } = domain.geometry;
  const normal = unit(vectorAt(faceAreas, patch.start));
  const mirror = { name: patch.name, normal, offset: dot(normal, vectorAt(faceCentres, patch.start)) };
  return liesIn(domain, patch, mirror) ? mirror : undefined;
}

/** The line in which a wedge's side meets its middle plane. */
function axisOfWedge({ geometry, plane }: Domain, patch: Patch): Mirror | undefined {
  if (!plane) return undefined;
  const area = vectorAt(geometry.faceAreas, patch.start);
  const inPlane = withComponent(area, plane.axis, 0);
  const offset = dot(area, vectorAt(geometry.faceCentres, patch.start)) - area[plane.axis] * plane.offset;
  return { name: 'axis', normal: unit(inPlane), offset: offset / norm(inPlane) };
}

/** The planes that the flow is symmetric about. Patches in one plane give one mirror. */
export const mirrorsOf = memoise((domain: Domain): Mirror[] => {
  const tolerance = 1e-6 * norm(boxSize(domain.bounds));
  const mirrors: Mirror[] = [];
  for (const patch of domain.mesh.patches) {
    const find = patch.type === 'wedge' ? axisOfWedge : patch.type.startsWith('symmetry') ? planeOfPatch : undefined;
    const mirror = patch.size > 0 ? find?.(domain, patch) : undefined;
    if (!mirror) continue;
    const isSame = ({ normal, offset }: Mirror): boolean =>
      dot(normal, mirror.normal) > 1 - 1e-9 && Math.abs(offset - mirror.offset) < tolerance;
    if (!mirrors.some(isSame)) mirrors.push(mirror);
  }
  return mirrors;
});

/** The mesh itself, then its reflections in the chosen mirrors and in each other. */
export function imagesIn(mirrors: readonly Mirror[], chosen: readonly string[]): Image[] {
  const images: Image[] = [[]];
  for (const mirror of mirrors)
    if (chosen.includes(mirror.name)) images.push(...images.map((image) => [...image, mirror]));
  return images;
}

const reflect = (p: Vec3, { normal, offset }: Mirror): Vec3 => addScaled(p, normal, 2 * (offset - dot(p, normal)));

export const intoImage = (p: Vec3, image: Image): Vec3 => image.reduce(reflect, p);
export const outOfImage = (p: Vec3, image: Image): Vec3 => image.reduceRight(reflect, p);

export const boxOfImages = (box: Bounds, images: readonly Image[]): Bounds =>
  boundsOf(images.flatMap((image) => boxCorners(box).flatMap((corner) => intoImage(corner, image))));

/**
 * Whether a quantity changes sign in a mirror, as the component of a vector across it does. A curl or a cross product
 * is a pseudovector, whose other components do.
 */
export function changesSign(expression: string, component: string, { normal }: Mirror): boolean {
  const axes = component || (/\.([xyz]{1,3})(\(\))?\s*$/.exec(expression)?.[1] ?? '');
  if (!axes) return false;
  const across = [...axes].filter((axis) => axis === 'xyz'[mainAxis(normal)]).length;
  return (across + (expression.match(/curl\s*\(|\^/g)?.length ?? 0)) % 2 === 1;
}

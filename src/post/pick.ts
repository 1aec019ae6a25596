import { cross, dot, minus, type Vec3, vectorAt, ZERO } from '../mesh/vec3';
import { type Domain, domainOf, flatten, patchOfFace } from './domain';
import type { Flow } from './flow';
import { locate } from './locate';
import { deformationOf, isoSurface } from './picture';
import { readQuantity } from './quantity';
import { sampleAt } from './sample';
import { shapeOf } from './shape';
import { addScaled } from './space';
import { ownerOfHub, type Surface } from './surface';
import type { ViewSettings } from './viewSettings';

export interface Ray {
  readonly origin: Vec3;
  readonly direction: Vec3;
}

/** What lies under the pointer. */
export interface Pick {
  readonly cell: number;
  readonly point: Vec3;
  /** Where a 3D mesh's boundary was hit. */
  readonly patch?: string;
}

/** The first triangle along a ray, by Möller and Trumbore's test. */
function castRay(domain: Domain, surface: Surface, { origin, direction }: Ray): (Pick & { depth: number }) | undefined {
  const { positions, triangles } = surface;
  let [depth, hub] = [Infinity, -1];
  for (let i = 0; i < triangles.length; i += 3) {
    const corner = vectorAt(positions, triangles[i + 2]);
    const a = minus(vectorAt(positions, triangles[i]), corner);
    const b = minus(vectorAt(positions, triangles[i + 1]), corner);
    const offset = minus(origin, corner);
    const p = cross(direction, b);
    const determinant = dot(a, p);
    const u = dot(offset, p) / determinant;
    if (!(u >= 0 && u <= 1)) continue;
    const q = cross(offset, a);
    const v = dot(direction, q) / determinant;
    if (v >= 0 && u + v <= 1 && dot(b, q) / determinant < depth)
      [depth, hub] = [dot(b, q) / determinant, triangles[i + 2]];
  }
  if (hub < 0) return undefined;
  const { cell, face } = ownerOfHub(domain, surface, hub);
  const patch = face === undefined ? undefined : patchOfFace(domain.mesh, face)?.name;
  return { cell, patch, depth, point: addScaled(origin, direction, depth) };
}

/** The place in the undeformed mesh that is drawn at `point`: x = point - factor D(x), by iteration. */
async function undeformed(flow: Flow, settings: ViewSettings, point: Vec3): Promise<Vec3> {
  const deformation = await deformationOf(flow, settings);
  if (!deformation) return point;
  const domain = domainOf(flow);
  const { cellCentres } = flow.geometry;
  const { displacement, factor } = deformation;
  let [shift, least] = [ZERO, Infinity];
  for (let cell = 0; cell < flow.mesh.cellCount; cell++) {
    const miss = minus(addScaled(vectorAt(cellCentres, cell), vectorAt(displacement.internal, cell), factor), point);
    if (dot(miss, miss) < least) [shift, least] = [vectorAt(displacement.internal, cell), dot(miss, miss)];
  }
  const better = sampleAt(domain, displacement, addScaled(point, shift, -factor));
  return addScaled(point, better ? vectorAt(better, 0) : shift, -factor);
}

/** `rays` holds one line of sight, as it runs through the mesh for each of its mirror images. */
export async function pickAlong(flow: Flow, settings: ViewSettings, rays: readonly Ray[]): Promise<Pick | undefined> {
  const domain = domainOf(flow);
  if (domain.plane) {
    for (const { origin } of rays) {
      const point = await undeformed(flow, settings, flatten(domain, origin));
      const cell = locate(domain, point);
      if (cell >= 0) return { cell, point };
    }
    return undefined;
  }
  const surfaces = [shapeOf(domain, settings).surface];
  if (settings.isoValues.length > 0) {
    const level = await readQuantity(flow, settings.isoField ? { field: settings.isoField, component: '' } : settings);
    surfaces.push(isoSurface(domain, level.values, settings.isoValues));
  }
  const hits = surfaces.flatMap((surface) => rays.flatMap((ray) => castRay(domain, surface, ray) ?? []));
  return hits.sort((a, b) => a.depth - b.depth)[0];
}

import { type Domain, memoise } from './domain';
import { mirrorsOf } from './mirrors';
import { outlineOf } from './outline';
import type { Shape } from './pictureTypes';
import { type Surface, SurfaceBuilder } from './surface';
import type { Slice, ViewSettings } from './viewSettings';

/** Kept just inside the mesh, so that a slice at either end still cuts cells. */
export const sliceOffset = ({ bounds: { min, max } }: Domain, { axis, at }: Slice): number =>
  min[axis] + (max[axis] - min[axis]) * Math.min(1 - 1e-6, at + 1e-7);

interface Drawn {
  /** Tells this mesh from any other, in any worker. */
  readonly id: string;
  latest?: { readonly surface: Surface; readonly shape: Shape };
}

const drawnOf = memoise((_: Domain): Drawn => ({ id: Math.random().toString(36) }));

/** The surface that the field is painted on: all of a plane mesh, or a 3D mesh's slices and boundary. */
export function shapeOf(
  domain: Domain,
  { slices, boundary, mirror }: Pick<ViewSettings, 'slices' | 'boundary' | 'mirror'>,
): { readonly surface: Surface; readonly shape: Shape } {
  const { mesh, plane, bounds } = domain;
  const drawn = drawnOf(domain);
  const key = JSON.stringify([drawn.id, mirror, plane ? [] : [slices, boundary]]);
  if (drawn.latest?.shape.key === key) return drawn.latest;
  const builder = new SurfaceBuilder(domain);
  if (plane || boundary) builder.addSkin();
  for (const slice of plane ? [] : slices) {
    const heights = new Float64Array(mesh.points.length / 3).map((_, point) => mesh.points[3 * point + slice.axis]);
    builder.addCut(heights, sliceOffset(domain, slice));
  }
  const surface = builder.finish();
  const { positions, triangles, kinds } = surface;
  const layout = { bounds, normalAxis: plane?.axis ?? null, mirrors: mirrorsOf(domain) };
  drawn.latest = {
    surface,
    shape: {
      key,
      layout,
      outline: outlineOf(
        domain,
        layout.mirrors.filter(({ name }) => mirror.includes(name)),
      ),
      positions,
      triangles,
      kinds,
    },
  };
  return drawn.latest;
}

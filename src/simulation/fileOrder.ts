// From the engine's arrays to values in the numbering of the mesh files.
import type { Field } from '../fv';
import type { HostMesh } from '../fv/mesh/hostMesh';
import type { FieldValues } from './types';

/** A component's values inside and on the boundary; nothing for one in an empty direction. */
type Component = readonly [inner: Float64Array, boundary: Float64Array] | undefined;

/** Where component `k` of `width` goes. */
interface Column extends Pick<FieldValues, 'internal' | 'boundary'> {
  readonly width: number;
  readonly k: number;
}

const isInOrder = ({ numbering }: HostMesh, location: 'face' | 'cell'): boolean =>
  location === 'cell' || numbering.ownerFace === numbering.neighbourFace;

function placeFaces(
  { poly, numbering }: HostMesh,
  inner: Float64Array,
  { internal, boundary, width, k }: Column,
): void {
  if (inner === internal) return;
  const { owner, ownerFace, neighbourFace } = numbering;
  const internalFaces = poly.neighbour.length;
  const place = (face: number, value: number): void => {
    if (face < internalFaces) internal[face * width + k] = value;
    else boundary[(face - internalFaces) * width + k] = value;
  };
  for (let f = 0; f < owner.length; f++) {
    place(neighbourFace[f], -inner[f]);
    if (poly.owner[ownerFace[f]] === owner[f]) place(ownerFace[f], inner[f]);
  }
}

/** An empty face takes its cell's value, and a cyclic one the mean of its two cells'. */
function placeCells(
  { poly, numbering }: HostMesh,
  inner: Float64Array,
  level: number,
  { internal, boundary, width, k }: Column,
): void {
  const { owner, neighbour, ownerFace, neighbourFace } = numbering;
  const internalFaces = poly.neighbour.length;
  for (let face = internalFaces; face < poly.owner.length; face++)
    boundary[(face - internalFaces) * width + k] = level + inner[poly.owner[face]];
  for (let f = 0; owner.length > internalFaces && f < owner.length; f++)
    if (ownerFace[f] >= internalFaces)
      for (const face of [ownerFace[f], neighbourFace[f]])
        boundary[(face - internalFaces) * width + k] = level + (inner[owner[f]] + inner[neighbour[f]]) / 2;
  for (let c = 0; c < inner.length; c++) internal[c * width + k] = level + inner[c];
}

/** The result may take over the components' arrays. */
export function inFileOrder(
  host: HostMesh,
  name: string,
  field: Field,
  components: readonly Component[],
  level = 0,
): FieldValues {
  const { poly } = host;
  const width = components.length;
  const location = field.location === 'face' ? 'face' : 'cell';
  const size = location === 'face' ? poly.neighbour.length : poly.cellCount;
  const values = {
    // A scalar that needs no reordering keeps its array.
    internal: (width === 1 && isInOrder(host, location) && components[0]?.[0]) || new Float64Array(size * width),
    boundary: new Float64Array((poly.owner.length - poly.neighbour.length) * width),
  };
  for (const [k, component] of components.entries()) {
    if (!component) continue;
    const [inner, outer] = component;
    const column = { ...values, width, k };
    if (location === 'face') placeFaces(host, inner, column);
    else placeCells(host, inner, level, column);
    const { boundaryFace } = host.numbering;
    for (let b = 0; b < outer.length; b++)
      values.boundary[(boundaryFace[b] - poly.neighbour.length) * width + k] = level + outer[b];
  }
  return { name, location, type: field.type, dimensions: field.dimensions, ...values };
}

// From the engine's arrays to values in the numbering of the mesh files.
import type { Field } from '../fv';
import type { HostMesh } from '../fv/mesh/hostMesh';
import type { FieldValues } from './types';

/** A component's values inside and on the boundary; nothing for one in an empty direction. */
type Component = readonly [inner: Float64Array, boundary: Float64Array] | undefined;

export function inFileOrder(
  host: HostMesh,
  name: string,
  field: Field,
  components: readonly Component[],
  level = 0,
): FieldValues {
  const { poly, numbering } = host;
  const { owner, neighbour, ownerFace, neighbourFace, boundaryFace } = numbering;
  const width = components.length;
  const internalFaces = poly.neighbour.length;
  const location = field.location === 'face' ? 'face' : 'cell';
  const internal = new Float64Array((location === 'face' ? internalFaces : poly.cellCount) * width);
  const boundary = new Float64Array((poly.owner.length - internalFaces) * width);
  const hasCyclics = owner.length > internalFaces;

  for (const [k, component] of components.entries()) {
    if (!component) continue;
    const [inner, outer] = component;
    const setFace = (face: number, value: number): void => {
      if (face < internalFaces) internal[face * width + k] = value;
      else boundary[(face - internalFaces) * width + k] = value;
    };
    if (location === 'face')
      for (let f = 0; f < owner.length; f++) {
        setFace(neighbourFace[f], -inner[f]);
        if (poly.owner[ownerFace[f]] === owner[f]) setFace(ownerFace[f], inner[f]);
      }
    else {
      for (let c = 0; c < inner.length; c++) internal[c * width + k] = level + inner[c];
      for (let face = internalFaces; face < poly.owner.length; face++) setFace(face, level + inner[poly.owner[face]]);
      for (let f = 0; hasCyclics && f < owner.length; f++)
        if (ownerFace[f] >= internalFaces)
          for (const face of [ownerFace[f], neighbourFace[f]])
            setFace(face, level + (inner[owner[f]] + inner[neighbour[f]]) / 2);
    }
    for (let b = 0; b < outer.length; b++) setFace(boundaryFace[b], level + outer[b]);
  }
  return { name, location, type: field.type, dimensions: field.dimensions, internal, boundary };
}

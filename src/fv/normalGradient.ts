// The boundary of a field that has no conditions of its own, and the normal gradient of any field there.
import type { Node } from '../kernel/node';
import { inside } from '../kernel/stencil';
import { dimLength, divideDimensions } from '../tensor/dimensions';
import type { Shape } from '../tensor/quantity';
import { calculated } from './boundary/closures';
import { constraintClosure } from './boundary/condition';
import type { Field } from './field';
import type { BoundaryPatch } from './mesh/numbering';
import type { Region } from './region';
import { VolField } from './volField';

function perPatch(region: Region, width: number, formula: (patch: BoundaryPatch) => readonly Node[]): Node[] {
  const parts = region.mesh.patches.map(formula);
  return Array.from({ length: width }, (_, k) => region.mesh.byPatch((_, patch) => parts[patch][k]));
}

/** A cell field whose boundary repeats the cells behind it, mirrored or turned where the patch demands that. */
export function extrapolated(region: Region, name: string, shape: Shape, cells: readonly Node[]): Field {
  const behind = cells.map(inside);
  const boundary = perPatch(
    region,
    cells.length,
    (patch) => constraintClosure(region, patch, shape.type)?.value(behind, behind) ?? behind,
  );
  return region.field(
    name,
    'cell',
    shape,
    cells.map((inner, k) => ({ inner, boundary: boundary[k] })),
  );
}

export function boundarySnGrad(field: Field): Field {
  const { region, boundary } = field;
  const dimensions = divideDimensions(field.dimensions, dimLength);
  if (field instanceof VolField) return field.asBoundary(field.boundarySnGrad(), dimensions);
  const behind = field.inner.map(inside);
  const plain = calculated(region.mesh.deltaCoeffs.boundary);
  const snGrad = perPatch(region, behind.length, (patch) =>
    (constraintClosure(region, patch, field.type) ?? plain).snGrad(behind, boundary),
  );
  return field.asBoundary(snGrad, dimensions);
}

// What eddy-viscosity models have in common.
import type { Registered } from '../../foam/registry';
import { Field, type FieldSpec, fvc, fvm, type Matrix, solve, type VolField } from '../../fv';
import { overBoundary } from '../../fv/matrix/rows';
import { type Node, ONE, ZERO } from '../../kernel/node';
import { div, less, max, select } from '../../kernel/scalar';
import { dimensionSet, dimViscosity } from '../../tensor/dimensions';
import type { Needs } from '../definition';

export interface ModelContext {
  readonly U: VolField;
  readonly phi: Field;
  readonly nu: Field;
  readonly nut: VolField;
  /** One of the model's constants, which a case may override. */
  coefficient(name: string, standard: number): Field;
}

export interface EddyViscosityModel {
  /** Solves the model's equations, and updates `nut`. */
  correct(): void;
  eddyViscosity(): Field;
}

export interface TurbulenceDefinition extends Registered, Needs {
  /** Left out for laminar flow. */
  readonly create?: (context: ModelContext) => EddyViscosityModel;
}

const scalar = (name: string, dimensions: FieldSpec['dimensions'], example: string, help: string): FieldSpec => ({
  ...{ name, dimensions, help },
  type: 'scalar',
  example: `uniform ${example}`,
});

export const K = scalar('k', dimensionSet(0, 2, -2), '0.00375', 'Turbulent kinetic energy.');
export const EPSILON = scalar(
  'epsilon',
  dimensionSet(0, 2, -3),
  '0.004',
  'The rate at which turbulent energy is dissipated.',
);
export const OMEGA = scalar(
  'omega',
  dimensionSet(0, 0, -1),
  '10',
  'The rate of dissipation for each unit of turbulent energy.',
);
export const NUT = scalar('nut', dimViscosity, '0', 'Eddy viscosity.');

const LEAST = 1e-15;

/** Keeps a field positive. A cell that has gone negative takes the mean of its surroundings. */
export function bound(field: VolField): void {
  const floor = field.max(LEAST);
  const mended = Field.constant(0, field.dimensions).isBelow(field).choose(floor, fvc.average(floor));
  field.set('inner', mended.inner);
  field.set('boundary', floor.boundary);
}

/** Production for each unit of eddy viscosity. */
export const productionByNut = (gradU: Field): Field =>
  gradU.apply('twoSymm').apply('dev').applyWith('doubleInner', gradU);

/** Unsteady convection and diffusion of a turbulence field. */
export function transport(field: VolField, phi: Field, diffusivity: Field): Matrix {
  return fvm
    .ddt(field)
    .add(fvm.div(phi, field))
    .sub(fvm.laplacian(diffusivity.named(`D${field.name}Eff`), field));
}

/**
 * Gives the cells beside wall-function patches their values of `field`, as a mean over their wall faces.
 * Returns production with those cells' own, and a way to solve the field's equation around them.
 */
export function applyWallFunctions(
  field: VolField,
  production: Field,
): { G: Field; solveAway(equation: Matrix): void } {
  const { mesh } = field.region;
  const walls = field.conditions.map(({ wall }) => wall?.());
  const faces = overBoundary(mesh.byPatch((_, patch) => (walls[patch] ? ONE : ZERO)));
  const isBesideWall = less(ZERO, faces);
  const replace = (part: 'value' | 'production', within: Field): Node => {
    const sum = overBoundary(mesh.byPatch((_, patch) => walls[patch]?.[part].boundary[0] ?? ZERO));
    return select(isBesideWall, div(sum, max(faces, ONE)), within.inner[0]);
  };
  field.set('inner', [replace('value', field)]);
  field.updateCoeffs();
  return {
    G: production.with([{ inner: replace('production', production), boundary: production.boundary[0] }], 'G'),
    solveAway(equation) {
      solve(equation.relax().holding(isBesideWall));
      bound(field);
    },
  };
}

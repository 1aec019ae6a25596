import { Field, fvc, fvm, hasFieldFile, type Region, readField, StoredField, VolField } from '../fv';
import { fixed, gradient } from '../fv/boundary/closures';
import { ZERO } from '../kernel/node';
import { CONSTRAINT_TYPES } from '../mesh/patchTypes';
import { dimViscosity, dimVolumeFlux } from '../tensor/dimensions';
import { Algorithm, anchored, NON_ORTHOGONAL } from './algorithm';
import { balanceOutflow, reportContinuity } from './constraints';
import type { SolverDefinition } from './definition';
import { KINEMATIC_PRESSURE, VELOCITY } from './fields';

const POTENTIAL = { name: 'Phi', type: 'scalar', dimensions: dimViscosity, help: 'Velocity potential.' } as const;

/** The potential is zero where the pressure is given, and has no gradient where the velocity is. */
function readPotential(region: Region, U: VolField, p: VolField | undefined): VolField {
  if (hasFieldFile(region, 'Phi')) return readField(region, POTENTIAL);
  const Phi = new VolField(region, { ...POTENTIAL, written: false });
  const delta = region.mesh.deltaCoeffs.boundary;
  Phi.conditions = Phi.conditions.map((condition, patch) => {
    if (CONSTRAINT_TYPES.includes(condition.type)) return condition;
    const fixesValue = p ? p.conditions[patch].fixesValue : U.conditions[patch].isOpen;
    const type = fixesValue ? 'fixedValue' : 'zeroGradient';
    return { ...condition, type, fixesValue, closure: () => (fixesValue ? fixed : gradient)(delta, [ZERO]) };
  });
  return Phi;
}

/** Replaces the velocity and its flux with the irrotational flow that has the same inflow. */
export function readPotentialFlow(U: VolField, phi: StoredField, p: VolField | undefined): () => void {
  const { region } = U;
  const algorithm = new Algorithm(region, 'potentialFlow');
  const Phi = readPotential(region, U, p);
  const reference = Phi.needsReference ? { cell: 0, value: Field.constant(0, Phi.dimensions) } : undefined;
  // Older cases solve for the potential under the name of pressure.
  const hasOwnEntry = region.solution.dictionary.subDict('solvers').has('Phi');
  if (p && !hasOwnEntry) region.solution.supplied.set('Phi', { ...region.solution.controls(p.name), relTol: 0 });

  return () => {
    U.assignUncorrected(U.mul(0));
    U.updateCoeffs();
    Phi.assign(Phi.mul(0));
    const inflow = balanceOutflow(fvc.flux(U), U, Phi);
    const [corrector] = algorithm.correctors();
    const PhiEqn = corrector.solveNonOrthogonal(() =>
      anchored(fvm.laplacian(Field.constant(1), Phi).equals(fvc.div(inflow)), reference),
    );
    phi.assign(inflow.sub(PhiEqn.flux()));
    U.assign(fvc.reconstruct(phi));
    region.stage('Potential flow', String.raw`\nabla^2\Phi = \nabla\cdot\mathbf{U}`);
  };
}

export const potentialFoam: SolverDefinition = {
  keyword: 'potentialFoam',
  help: 'Irrotational, incompressible flow, found in one solve.',
  timing: 'once',
  algorithm: { name: 'potentialFlow', parameters: [{ ...NON_ORTHOGONAL, example: '3' }] },
  fields: [VELOCITY, KINEMATIC_PRESSURE],
  solves: ['Phi'],
  divSchemes: {},
  properties: [],

  create(region) {
    const U = readField(region, VELOCITY);
    const p = hasFieldFile(region, 'p') ? readField(region, KINEMATIC_PRESSURE) : undefined;
    const phi = new StoredField(region, 'face', { name: 'phi', type: 'scalar', dimensions: dimVolumeFlux });
    const solvePotential = readPotentialFlow(U, phi, p);
    return () => {
      solvePotential();
      reportContinuity(fvc.div(phi).mul(region.time.deltaT));
    };
  },
};

import { type FieldSpec, fvc, fvm, readField, readFlux, solve } from '../fv';
import { dimDensity, dimensionSet, dimViscosity } from '../tensor/dimensions';
import { Algorithm, anchored, PISO } from './algorithm';
import type { SolverDefinition } from './definition';
import { KINEMATIC_PRESSURE, NU, scalarParameter, TRANSPORT, VELOCITY } from './fields';
import { IncompressibleFlow } from './incompressibleFlow';

const MAGNETIC: FieldSpec = {
  name: 'B',
  type: 'vector',
  dimensions: dimensionSet(1, 0, -2, 0, 0, -1),
  example: 'uniform (0 1 0)',
  help: 'Magnetic flux density.',
};

const MAGNETIC_PRESSURE: FieldSpec = {
  name: 'pB',
  type: 'scalar',
  dimensions: dimensionSet(1, 1, -3, 0, 0, -1),
  example: 'uniform 0',
  help: 'A fictitious pressure that keeps B free of divergence.',
};

export const mhdFoam: SolverDefinition = {
  keyword: 'mhdFoam',
  help: 'Laminar, incompressible flow of a conducting fluid in a magnetic field.',
  timing: 'transient',
  algorithm: PISO,
  fields: [VELOCITY, KINEMATIC_PRESSURE, MAGNETIC, MAGNETIC_PRESSURE],
  solves: ['p', 'U', 'B', 'pB'],
  divSchemes: Object.fromEntries(
    ['div(phi,U)', 'div(phiB,U)', 'div(phi,B)', 'div(phiB,((2*DBU)*B))'].map((term) => [term, 'Gauss linear']),
  ),
  properties: [
    {
      file: TRANSPORT,
      parameters: [
        scalarParameter('rho', 'kg/m^3', '1', 'Density.'),
        NU,
        scalarParameter('mu', 'H/m', '1', 'Magnetic permeability.'),
        scalarParameter('sigma', 'S/m', '1', 'Electrical conductivity.'),
      ],
    },
  ],

  create(region) {
    const [piso, bpiso] = [new Algorithm(region, 'PISO'), new Algorithm(region, 'BPISO')];
    const flow = new IncompressibleFlow(region, piso);
    const { U, phi } = flow;
    const [B, pB] = [readField(region, MAGNETIC), readField(region, MAGNETIC_PRESSURE)];
    const phiB = readFlux(region, 'phiB', () => fvc.flux(B));
    const reference = pB.needsReference ? { cell: 0, value: pB.mul(0) } : undefined;

    const transport = region.foamCase.dictionary('transportProperties');
    const rho = region.positiveProperty(transport, 'rho', dimDensity);
    const nu = region.positiveProperty(transport, 'nu', dimViscosity, false);
    const mu = region.positiveProperty(transport, 'mu', dimensionSet(1, 1, -2, 0, 0, -2));
    const sigma = region.positiveProperty(transport, 'sigma', dimensionSet(-1, -3, 3, 0, 0, 2));
    const DB = mu.mul(sigma).inv().named('DB');
    const DBU = mu.mul(rho).mul(2).inv().named('DBU');

    return () => {
      // The Lorentz force is a tension along the field lines, less the gradient of a magnetic pressure.
      const tension = fvc.div(phiB, DBU.mul(2).mul(B), 'div(phiB,((2*DBU)*B))');
      const UEqn = fvm
        .ddt(U)
        .add(fvm.div(phi, U))
        .sub(tension)
        .sub(fvm.laplacian(nu, U))
        .add(fvc.grad(DBU.mul(B.magSqr())));
      flow.predict(UEqn);
      for (const corrector of piso.correctors()) flow.correct(UEqn, corrector);

      for (const corrector of bpiso.correctors()) {
        const BEqn = fvm.ddt(B).add(fvm.div(phi, B)).sub(fvc.div(phiB, U)).sub(fvm.laplacian(DB, B));
        solve(BEqn);
        const flux = fvc.flux(B);
        const pBEqn = corrector.solveNonOrthogonal(() =>
          anchored(fvm.laplacian(BEqn.A().inv(), pB).equals(fvc.div(flux)), reference),
        );
        phiB.assign(flux.sub(pBEqn.flux()));
        region.stage(
          'Induction',
          String.raw`\frac{\partial\mathbf{B}}{\partial t} + \nabla\cdot(\mathbf{U}\mathbf{B} - \mathbf{B}\mathbf{U}) = \frac{1}{\mu\sigma}\nabla^2\mathbf{B}`,
        );
      }
    };
  },
};

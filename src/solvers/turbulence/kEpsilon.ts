import { type Field, fvc, fvm, readField, solve } from '../../fv';
import {
  applyWallFunctions,
  bound,
  EPSILON,
  K,
  NUT,
  productionByNut,
  type TurbulenceDefinition,
  transport,
} from './model';

/** The standard model of Launder and Spalding (1974). */
export const kEpsilon: TurbulenceDefinition = {
  keyword: 'kEpsilon',
  help: 'The standard k-epsilon model, for use with wall functions.',
  fields: [K, EPSILON, NUT],
  solves: ['k', 'epsilon'],
  divSchemes: { 'div(phi,k)': 'Gauss upwind', 'div(phi,epsilon)': 'Gauss upwind' },

  create({ U, phi, nu, nut, coefficient }) {
    const [k, epsilon] = [readField(U.region, K), readField(U.region, EPSILON)];
    const Cmu = coefficient('Cmu', 0.09);
    const [C1, C2, C3] = [coefficient('C1', 1.44), coefficient('C2', 1.92), coefficient('C3', 0)];
    const [sigmak, sigmaEps] = [coefficient('sigmak', 1), coefficient('sigmaEps', 1.3)];
    bound(k);
    bound(epsilon);
    const eddyViscosity = (): Field => Cmu.mul(k.sqr()).div(epsilon);

    function correct(): void {
      const divU = fvc.div(phi);
      const { G, solveAway } = applyWallFunctions(epsilon, nut.mul(productionByNut(fvc.grad(U))));

      solveAway(
        transport(epsilon, phi, nut.div(sigmaEps).add(nu))
          .equals(C1.mul(G).mul(epsilon.div(k)))
          .add(
            fvm.SuSp(
              C1.mul(2 / 3)
                .sub(C3)
                .mul(divU),
              epsilon,
            ),
          )
          .add(fvm.Sp(C2.mul(epsilon.div(k)), epsilon)),
      );

      const kEqn = transport(k, phi, nut.div(sigmak).add(nu))
        .equals(G)
        .add(fvm.SuSp(divU.mul(2 / 3), k))
        .add(fvm.Sp(epsilon.div(k), k));
      solve(kEqn.relax());
      bound(k);
      nut.assign(eddyViscosity());
    }

    return { correct, eddyViscosity };
  },
};

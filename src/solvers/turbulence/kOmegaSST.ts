import { type Field, fvc, fvm, readField, solve } from '../../fv';
import { wallDistance } from '../../fv/mesh/wallDistance';
import { dimLength } from '../../tensor/dimensions';
import {
  applyWallFunctions,
  bound,
  K,
  NUT,
  OMEGA,
  productionByNut,
  type TurbulenceDefinition,
  transport,
} from './model';

/** Menter's shear-stress transport model, in the form of Menter, Kuntz and Langtry (2003). */
export const kOmegaSST: TurbulenceDefinition = {
  keyword: 'kOmegaSST',
  help: 'k-omega near walls, blending to k-epsilon away from them. Good at separation.',
  fields: [K, OMEGA, NUT],
  solves: ['k', 'omega'],
  divSchemes: { 'div(phi,k)': 'Gauss upwind', 'div(phi,omega)': 'Gauss upwind' },

  create({ U, phi, nu, nut, coefficient }) {
    const { region } = U;
    const [k, omega] = [readField(region, K), readField(region, OMEGA)];
    const y = region.field('y', 'cell', { type: 'scalar', dimensions: dimLength }, [wallDistance(region.mesh)]);
    region.derived.set('wallDistance', () => y);
    const pair = (name: string, inner: number, outer: number): Field[] => [
      coefficient(`${name}1`, inner),
      coefficient(`${name}2`, outer),
    ];
    const [alphaK, alphaOmega] = [pair('alphaK', 0.85, 1), pair('alphaOmega', 0.5, 0.856)];
    const [gamma, beta] = [pair('gamma', 5 / 9, 0.44), pair('beta', 0.075, 0.0828)];
    const betaStar = coefficient('betaStar', 0.09);
    const [a1, b1, c1] = [coefficient('a1', 0.31), coefficient('b1', 1), coefficient('c1', 10)];
    bound(k);
    bound(omega);

    // The size of the eddies, and of the viscous sublayer, against the distance to the wall.
    const eddyRatio = (): Field => k.sqrt().div(betaStar.mul(omega).mul(y));
    const viscousRatio = (): Field => nu.mul(500).div(y.sqr().mul(omega));
    const strainRate = (): Field => fvc.grad(U).apply('symm').magSqr().mul(2).sqrt();
    const F2 = (): Field => eddyRatio().mul(2).max(viscousRatio()).min(100).sqr().apply('tanh');
    /** `a1 omega`, or more where the shear stress would otherwise pass `a1 k`. */
    const limitedRate = (): Field => a1.mul(omega).max(b1.mul(F2()).mul(strainRate()));
    const eddyViscosity = (): Field => a1.mul(k).div(limitedRate());

    function correct(): void {
      const divU = fvc.div(phi).mul(2 / 3);
      const GbyNu = productionByNut(fvc.grad(U));
      const { G, solveAway } = applyWallFunctions(omega, nut.mul(GbyNu));

      const crossDiffusion = alphaOmega[1]
        .mul(2)
        .mul(fvc.grad(k).dot(fvc.grad(omega)))
        .div(omega);
      const freeRatio = alphaOmega[1].mul(4).mul(k).div(crossDiffusion.max(1e-10)).div(y.sqr());
      const F1 = eddyRatio().max(viscousRatio()).min(freeRatio).min(10).pow(4).apply('tanh');
      const blend = ([inner, outer]: Field[]): Field => F1.mul(inner.sub(outer)).add(outer);

      solveAway(
        transport(omega, phi, blend(alphaOmega).mul(nut).add(nu))
          .equals(blend(gamma).mul(GbyNu.min(c1.div(a1).mul(betaStar).mul(omega).mul(limitedRate()))))
          .add(fvm.SuSp(blend(gamma).mul(divU), omega))
          .add(fvm.Sp(blend(beta).mul(omega), omega))
          .add(fvm.SuSp(F1.sub(1).mul(crossDiffusion).div(omega), omega)),
      );

      const kEqn = transport(k, phi, blend(alphaK).mul(nut).add(nu))
        .equals(G.min(c1.mul(betaStar).mul(k).mul(omega)))
        .add(fvm.SuSp(divU, k))
        .add(fvm.Sp(betaStar.mul(omega), k));
      solve(kEqn.relax());
      bound(k);
      nut.assign(eddyViscosity());
    }

    return { correct, eddyViscosity };
  },
};

// The pressure-based coupling that sonicFoam and sonicLiquidFoam share.
import { type Field, fvc, fvm, type Matrix, readFlux, type StoredField, solve, type VolField } from '../fv';
import { reportContinuity } from './constraints';

export const CONTINUITY = String.raw`\frac{\partial\rho}{\partial t} + \nabla\cdot(\rho\mathbf{U}) = 0`;
export const PRESSURE_WAVE = String.raw`\frac{\partial\rho(p)}{\partial t} + \nabla\cdot\left(\rho(p)\frac{\mathbf{H}}{A}\right) = \nabla\cdot\left(\frac{\rho}{A}\nabla p\right)`;

export class CompressibleFlow {
  readonly rho: VolField;
  readonly U: VolField;
  /** The mass flux through each face. */
  readonly phi: StoredField;

  constructor(rho: VolField, U: VolField) {
    this.rho = rho;
    this.U = U;
    this.phi = readFlux(U.region, 'phi', () => U.region.Sf.dot(fvc.linearInterpolate(rho.mul(U))));
  }

  /** Moves the density on by the present flux. Its boundary is left as the equation of state gave it. */
  conserveMass(): void {
    const { rho, phi } = this;
    solve(fvm.ddt(rho).add(fvc.div(phi)));
    rho.region.stage('Continuity', CONTINUITY);
  }

  /** Reports how far the density that conserves mass is from the one that the equation of state gives. */
  reportContinuity(ofState: Field): void {
    reportContinuity(this.rho.sub(ofState).div(fvc.volumeMean(this.rho)));
  }

  inertia(): Matrix {
    return fvm.ddt(this.rho, this.U).add(fvm.div(this.phi, this.U));
  }

  /** The volume flux that the velocity would have with no pressure gradient. */
  predictedFlux(HbyA: Field, rhorAUf: Field): Field {
    const { rho, U, phi } = this;
    return fvc.flux(HbyA).add(rhorAUf.mul(fvc.ddtCorr(U, phi, rho)).div(fvc.interpolate(rho)));
  }
}

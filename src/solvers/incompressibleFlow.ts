// The pressure-velocity coupling that PISO, SIMPLE and PIMPLE share.
import {
  type Field,
  fvc,
  fvm,
  type Matrix,
  type Region,
  readField,
  readFlux,
  type StoredField,
  solve,
  type VolField,
} from '../fv';
import { type Algorithm, anchored, type Corrector, type Reference } from './algorithm';
import { balanceOutflow, constrainHbyA, constrainPressure, reportContinuity } from './constraints';
import { KINEMATIC_PRESSURE, VELOCITY } from './fields';
import type { Sources } from './sources';

export const STAGES = {
  predictor: String.raw`A\,\mathbf{U}^* = \mathbf{H}(\mathbf{U}^*) - \nabla p`,
  pressure: String.raw`\nabla\cdot\left(\frac{1}{A}\nabla p\right) = \nabla\cdot\frac{\mathbf{H}}{A}`,
  flux: String.raw`\phi = \mathbf{S}_f\cdot\left(\frac{\mathbf{H}}{A}\right)_f - \left(\frac{1}{A}\right)_f \mathbf{S}_f\cdot(\nabla p)_f`,
  velocity: String.raw`\mathbf{U} = \frac{\mathbf{H}}{A} - \frac{1}{A}\nabla p`,
};

export class IncompressibleFlow {
  readonly U: VolField;
  readonly p: VolField;
  /** The volume flux through each face. */
  readonly phi: StoredField;
  sources?: Sources;
  protected readonly region: Region;
  protected readonly algorithm: Algorithm;
  protected readonly reference?: Reference;

  constructor(region: Region, algorithm: Algorithm, pressure = KINEMATIC_PRESSURE) {
    this.region = region;
    this.algorithm = algorithm;
    this.U = readField(region, VELOCITY);
    this.p = readField(region, pressure);
    this.phi = readFlux(region, 'phi', () => region.Sf.dot(fvc.linearInterpolate(this.U)));
    this.reference = algorithm.reference(this.p, 'p');
    // Inflow with no way out is reported before the first step.
    balanceOutflow(this.phi, this.U, this.p);
  }

  /** The force of the pressure as it stands. */
  protected pressureForce(): Field {
    return fvc.grad(this.p).neg();
  }

  /** Solves for a velocity that has the right momentum, but is not yet free of divergence. */
  predict(UEqn: Matrix): void {
    if (!this.algorithm.momentumPredictor) return;
    solve(UEqn.equals(this.pressureForce()));
    this.sources?.correct(UEqn);
    this.region.stage('Momentum predictor', STAGES.predictor);
  }

  /** The flux that the velocity would have with no pressure gradient. */
  protected predictedFlux(HbyA: Field, rAU: Field): Field {
    const { U, p, phi } = this;
    const flux = fvc.flux(HbyA);
    return balanceOutflow(
      this.algorithm.isSteady ? flux : flux.add(fvc.interpolate(rAU).mul(fvc.ddtCorr(U, phi))),
      U,
      p,
    );
  }

  /** Solves for the pressure that makes the flux conservative, and returns its equation. */
  protected project(phiHbyA: Field, rAU: Field, corrector: Corrector, reference = this.reference): Matrix {
    const { region, U, p, phi } = this;
    constrainPressure(p, U, phiHbyA, rAU);
    const pEqn = corrector.solveNonOrthogonal(() =>
      anchored(fvm.laplacian(rAU, p).equals(fvc.div(phiHbyA)), reference),
    );
    region.stage('Pressure equation', STAGES.pressure);
    phi.assign(phiHbyA.sub(pEqn.flux()));
    reportContinuity(fvc.div(phi).mul(region.time.deltaT));
    region.stage('Flux correction', STAGES.flux);
    return pEqn;
  }

  /** One pressure correction. The pressure is relaxed towards `previous`, where that is given. */
  correct(UEqn: Matrix, corrector: Corrector, previous?: Field): void {
    const { region, algorithm, U, p } = this;
    let rAU = UEqn.A().inv();
    let HbyA = constrainHbyA(rAU.mul(UEqn.H()), U);
    let phiHbyA = this.predictedFlux(HbyA, rAU);

    if (algorithm.consistent) {
      // SIMPLEC takes it that the neighbours will be corrected as much as the cell itself.
      const rAtU = (algorithm.isSteady ? UEqn.rowSum() : UEqn.rowSum().max(UEqn.A().mul(0.1))).inv();
      phiHbyA = phiHbyA.add(fvc.interpolate(rAtU.sub(rAU)).mul(fvc.snGrad(p)).mul(region.magSf));
      HbyA = HbyA.add(rAtU.sub(rAU).mul(fvc.grad(p)));
      rAU = rAtU;
    }

    this.project(phiHbyA, rAU, corrector);
    if (previous) p.relax(previous);
    U.assign(HbyA.sub(rAU.mul(fvc.grad(p))));
    this.sources?.correct(UEqn);
    region.stage('Velocity correction', STAGES.velocity);
  }
}

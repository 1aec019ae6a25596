// Conjugate gradients and BiCGStab. Each improves `x`, and keeps `r` as its residual.
import type { Address } from '../wasm/heap';
import type { Preconditioner, System } from './matrix';
import type { Mesh } from './mesh';
import { Vectors } from './vectors';

export class Krylov {
  private readonly mesh: Mesh;
  private readonly vectors: Vectors;

  constructor(mesh: Mesh) {
    this.mesh = mesh;
    this.vectors = new Vectors(mesh.heap, mesh.grid.cells);
  }

  /** Notay's flexible form, which lets the preconditioner be unsymmetric, as a cycle that only smooths afterwards is. */
  conjugateGradients(preconditioner: Preconditioner, system: System, r: Address): void {
    const { mesh, vectors } = this;
    let [p, Ap, previous, APrevious] = [mesh.room('p'), mesh.room('Ap'), mesh.room('z'), mesh.room('Az')];
    for (let energy = 0; ; [p, Ap, previous, APrevious] = [previous, APrevious, p, Ap]) {
      this.precondition(preconditioner, r, p, Ap);
      if (energy !== 0) {
        const overlap = vectors.dot(p, APrevious) / energy;
        vectors.combine(p, p, -overlap, previous);
        vectors.combine(Ap, Ap, -overlap, APrevious);
      }
      energy = vectors.dot(p, Ap);
      if (!this.advance(system, r, vectors.dot(p, r) / energy, p, Ap)) return;
    }
  }

  /** Van der Vorst's method. Each use of the preconditioner counts as an iteration. */
  biCgStab(preconditioner: Preconditioner, system: System, r: Address): void {
    const { mesh, vectors } = this;
    const [p, Ap, z, Az, shadow] = [
      mesh.room('p'),
      mesh.room('Ap'),
      mesh.room('z'),
      mesh.room('Az'),
      mesh.room('shadow'),
    ];
    vectors.copy(shadow, r);
    vectors.copy(p, r);
    for (let rho = vectors.dot(r, r); ; ) {
      this.precondition(preconditioner, p, z, Ap);
      const alpha = rho / vectors.dot(shadow, Ap);
      if (!this.advance(system, r, alpha, z, Ap)) return;
      this.precondition(preconditioner, r, z, Az);
      const omega = vectors.dot(Az, r) / vectors.dot(Az, Az);
      if (!this.advance(system, r, omega, z, Az)) return;
      const next = vectors.dot(shadow, r);
      const beta = (next / rho) * (alpha / omega);
      rho = next;
      if (beta !== 0 && Number.isFinite(beta)) {
        vectors.combine(p, p, -omega, Ap);
        vectors.combine(p, r, beta, p);
      } else {
        vectors.copy(shadow, r);
        vectors.copy(p, r);
        rho = vectors.dot(r, r);
      }
    }
  }

  private precondition(preconditioner: Preconditioner, r: Address, z: Address, Az: Address): void {
    preconditioner.apply(r, z, Az);
    this.vectors.combine(Az, r, -1, Az);
  }

  /** Takes a step, and says whether to go on. */
  private advance({ x, progress, singular }: System, r: Address, step: number, p: Address, Ap: Address): boolean {
    const residual = this.vectors.advance(x, r, step, p, Ap);
    // Round-off leaves a mean in the residual, which no `x` can remove where the matrix is singular.
    if (singular) this.vectors.removeMean(r);
    return progress.record(residual);
  }
}

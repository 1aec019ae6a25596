import { fail } from '../foam/problem';
import { cross, dot, minus, norm, plus, times, unit, type Vec3, vectorAt, ZERO } from '../mesh/vec3';
import { dimPressure, sameDimensions } from '../tensor/dimensions';
import { type Domain, domainOf } from './domain';
import { type Field, type Flow, hasField, readIfPresent } from './flow';
import { cellGradient } from './gradient';
import { faceValue, wallDistance } from './patches';
import { addScaled, vec3 } from './space';

/** A force or a moment that the fluid exerts, by its two causes. */
export interface Load {
  readonly pressure: Vec3;
  readonly viscous: Vec3;
}

export const totalOf = ({ pressure, viscous }: Load): Vec3 => plus(pressure, viscous);

/** The stresses on the boundary, in the units of the case's pressure: pascals, or per unit density. */
export class Stresses {
  readonly isKinematic: boolean;
  private readonly domain: Domain;
  private readonly fields: { U: Field; p: Field; nuEff?: Field; rho?: Field };
  private readonly gradient = new Float64Array(9);

  private constructor(domain: Domain, fields: Stresses['fields']) {
    this.domain = domain;
    this.fields = fields;
    this.isKinematic = !sameDimensions(fields.p.dimensions, dimPressure);
  }

  static canRead(flow: Flow): boolean {
    return hasField(flow, 'U') && hasField(flow, 'p');
  }

  /** A flow without a viscosity has no viscous stress. */
  static async read(flow: Flow): Promise<Stresses> {
    if (!Stresses.canRead(flow)) fail('Forces need the fields U and p, and this case does not solve for both.');
    const [U, p, nuEff] = [
      await flow.read('U'),
      await flow.read('p'),
      (await readIfPresent(flow, 'nuEff')) ?? (await readIfPresent(flow, 'nu')),
    ];
    const rho = nuEff && sameDimensions(p.dimensions, dimPressure) ? await flow.read('rho') : undefined;
    return new Stresses(domainOf(flow), { U, p, nuEff, rho });
  }

  /** -mu dev(G + G^T) . n, where G is the cell's velocity gradient with its normal part taken from the face. */
  viscousTraction(face: number): Vec3 {
    const { domain } = this;
    const { U, nuEff, rho } = this.fields;
    if (!nuEff) return ZERO;
    const G = cellGradient(domain, U, domain.mesh.owner[face], this.gradient);
    const n = unit(vectorAt(domain.geometry.faceAreas, face));
    const slope = this.normalSlope(face);
    const correction = minus(
      slope,
      vec3((j) => n[0] * G[j] + n[1] * G[3 + j] + n[2] * G[6 + j]),
    );
    const transposed = addScaled(
      vec3((i) => dot(vectorAt(G, i), n)),
      n,
      dot(correction, n),
    );
    const divergence = G[0] + G[4] + G[8] + dot(correction, n);
    const viscosity = faceValue(domain, nuEff, face) * (rho ? faceValue(domain, rho, face) : 1);
    return times(addScaled(plus(slope, transposed), n, (-2 / 3) * divergence), -viscosity);
  }

  /** The part of the viscous traction that lies along the face. */
  shear(face: number): Vec3 {
    const n = unit(vectorAt(this.domain.geometry.faceAreas, face));
    const traction = this.viscousTraction(face);
    return addScaled(traction, n, -dot(traction, n));
  }

  /** sqrt(tau / rho) */
  frictionVelocity(face: number): number {
    const { rho } = this.fields;
    return Math.sqrt(norm(this.shear(face)) / (rho ? faceValue(this.domain, rho, face) : 1));
  }

  /** The force on some faces, and its moment about `centre`. */
  loads(faces: readonly number[], centre = ZERO, pRef = 0): { readonly force: Load; readonly moment: Load } {
    const { domain } = this;
    const force = { pressure: ZERO, viscous: ZERO };
    const moment = { ...force };
    for (const face of faces) {
      const area = vectorAt(domain.geometry.faceAreas, face);
      if (norm(area) === 0) continue;
      const arm = minus(vectorAt(domain.geometry.faceCentres, face), centre);
      const parts = {
        pressure: times(area, faceValue(domain, this.fields.p, face) - pRef),
        viscous: times(this.viscousTraction(face), norm(area)),
      };
      for (const cause of ['pressure', 'viscous'] as const) {
        force[cause] = plus(force[cause], parts[cause]);
        moment[cause] = plus(moment[cause], cross(arm, parts[cause]));
      }
    }
    return { force, moment };
  }

  private normalSlope(face: number): Vec3 {
    const { mesh } = this.domain;
    const { internal, boundary } = this.fields.U;
    const rise = minus(vectorAt(boundary, face - mesh.neighbour.length), vectorAt(internal, mesh.owner[face]));
    return times(rise, 1 / wallDistance(this.domain, face));
  }
}

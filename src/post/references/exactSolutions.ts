import { dot, type Vec3 } from '../../mesh/vec3';
import { addScaled } from '../space';

/** Potential flow at `offset` from the centre of a cylinder in an unbounded stream. */
export function cylinderVelocity(offset: Vec3, radius: number, stream: Vec3): Vec3 {
  const square = dot(offset, offset);
  return addScaled(stream, addScaled(stream, offset, (-2 * dot(stream, offset)) / square), radius ** 2 / square);
}

/** Hartmann flow over its mean, at `eta` from -1 to 1 across the channel. At M = 0 it is Poiseuille's parabola. */
export function hartmannProfile(eta: number, M: number): number {
  if (M < 1e-3) return 1.5 * (1 - eta * eta);
  // cosh(M eta) / cosh(M), in a form that cannot overflow.
  const ratio = (Math.exp(M * (eta - 1)) + Math.exp(-M * (eta + 1))) / (1 + Math.exp(-2 * M));
  return (1 - ratio) / (1 - Math.tanh(M) / M);
}

/** Couette flow over the speed of the wall at `eta` = 1, a time `tau` = nu t / h^2 after that wall starts to move. */
export function couetteProfile(eta: number, tau = Infinity): number {
  if (tau <= 0) return eta < 1 ? 0 : 1;
  let sum = eta;
  for (let n = 1; n <= 2000 && (n * Math.PI) ** 2 * tau < 40; n++) {
    sum += ((2 * (-1) ** n) / (n * Math.PI)) * Math.sin(n * Math.PI * eta) * Math.exp(-((n * Math.PI) ** 2) * tau);
  }
  return sum;
}

/** Steady convection and diffusion from 0 at `xi` = 0 to 1 at `xi` = 1. */
export function convectionDiffusionProfile(xi: number, peclet: number): number {
  if (peclet === 0) return xi;
  return peclet > 0 ? 1 - convectionDiffusionProfile(1 - xi, -peclet) : Math.expm1(peclet * xi) / Math.expm1(peclet);
}

/** Kirsch's stresses round a hole in a wide plate that is pulled along x, over that pull. */
export function holeStress(x: number, y: number, radius: number): { xx: number; yy: number; xy: number } {
  const s = radius ** 2 / (x * x + y * y);
  const angle = Math.atan2(y, x);
  const [cos2, cos4, sin2, sin4] = [Math.cos(2 * angle), Math.cos(4 * angle), Math.sin(2 * angle), Math.sin(4 * angle)];
  return {
    xx: 1 - s * (1.5 * cos2 + cos4) + 1.5 * s * s * cos4,
    yy: -s * (0.5 * cos2 - cos4) - 1.5 * s * s * cos4,
    xy: -s * (0.5 * sin2 + sin4) + 1.5 * s * s * sin4,
  };
}

/** Where a rising function is zero, between `low` and `high`. */
function bisect(rising: (x: number) => number, low: number, high: number): number {
  let [a, b] = [low, high];
  for (let i = 0; i < 100; i++) [a, b] = rising((a + b) / 2) > 0 ? [a, (a + b) / 2] : [(a + b) / 2, b];
  return a;
}

/** The weak shock that turns a stream by `deflection`, in radians. Undefined if the shock would stand off. */
export function obliqueShock(
  mach: number,
  deflection: number,
  gamma: number,
): { angle: number; pressureRatio: number; densityRatio: number } | undefined {
  if (!(mach > 1)) return undefined;
  const m2 = mach * mach;
  const turning = (angle: number): number =>
    Math.atan((2 * (m2 * Math.sin(angle) ** 2 - 1)) / (Math.tan(angle) * (m2 * (gamma + Math.cos(2 * angle)) + 2)));
  const root = Math.sqrt((gamma + 1) * ((gamma + 1) * m2 * m2 + 8 * (gamma - 1) * m2 + 16));
  const steepest = Math.asin(Math.sqrt(((gamma + 1) * m2 - 4 + root) / (4 * gamma * m2)));
  if (turning(steepest) < deflection) return undefined;
  const angle = bisect((guess) => turning(guess) - deflection, Math.asin(1 / mach), steepest);
  const normal = m2 * Math.sin(angle) ** 2;
  return {
    angle,
    pressureRatio: 1 + (2 * gamma * (normal - 1)) / (gamma + 1),
    densityRatio: ((gamma + 1) * normal) / ((gamma - 1) * normal + 2),
  };
}

export interface GasState {
  readonly p: number;
  readonly rho: number;
  readonly u: number;
}

/** The exact solution of the Riemann problem for a perfect gas, as a function of x / t. */
export function riemannSolution(left: GasState, right: GasState, gamma: number): (speed: number) => GasState {
  const g = (gamma - 1) / (gamma + 1);
  const exponent = (gamma - 1) / (2 * gamma);
  const sound = ({ p, rho }: GasState): number => Math.sqrt((gamma * p) / rho);
  /** The change of velocity across the wave that takes one side to the pressure `p`. */
  const jump = (side: GasState, p: number): number =>
    p > side.p
      ? (p - side.p) * Math.sqrt(2 / ((gamma + 1) * side.rho * (p + g * side.p)))
      : ((2 * sound(side)) / (gamma - 1)) * ((p / side.p) ** exponent - 1);
  const p = bisect((guess) => jump(left, guess) + jump(right, guess) + right.u - left.u, 0, 1e6 * (left.p + right.p));
  const u = (left.u + right.u + jump(right, p) - jump(left, p)) / 2;

  return (speed) => {
    const [side, outwards] = speed < u ? [left, -1] : [right, 1];
    const ratio = p / side.p;
    const c = sound(side);
    const ahead = outwards * (speed - side.u);
    if (ratio > 1) {
      const isReached = ahead < c * Math.sqrt(((gamma + 1) * ratio + gamma - 1) / (2 * gamma));
      return isReached ? { p, u, rho: (side.rho * (ratio + g)) / (g * ratio + 1) } : side;
    }
    // The local speed of sound over the undisturbed one, through the fan.
    const share = Math.max(ratio ** exponent, Math.min(1, 2 / (gamma + 1) + (g * ahead) / c));
    return {
      p: side.p * share ** (1 / exponent),
      rho: side.rho * share ** (2 / (gamma - 1)),
      u: side.u - (outwards * 2 * c * (1 - share)) / (gamma - 1),
    };
  };
}

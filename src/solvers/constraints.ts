// Makes predicted velocities and fluxes agree with the boundary conditions, before a pressure equation.
import { type Field, fvc, type VolField } from '../fv';
import { constant, type Node, ONE, ZERO } from '../kernel/node';
import { abs, add, div, less, max, mul, scale, select, sub } from '../kernel/scalar';
import { reduce } from '../kernel/stencil';

/** Where the velocity is given, `HbyA` is that velocity. */
export function constrainHbyA(HbyA: Field, U: VolField): Field {
  const { mesh } = U.region;
  const samples = HbyA.components.map(({ inner, boundary }, k) => ({
    inner,
    boundary: mesh.byPatch((_, patch) => (U.conditions[patch].assignable ? boundary : U.boundary[k])),
  }));
  return HbyA.with(samples, 'HbyA');
}

/** Gives each fixedFluxPressure patch the gradient that turns the predicted flux into that of the velocity. */
export function constrainPressure(p: VolField, U: VolField, phiHbyA: Field, rAUf: Field): void {
  const { Sf, magSf } = p.region;
  const excess = phiHbyA.onBoundary().sub(Sf.onBoundary().dot(U.onBoundary()));
  for (const condition of p.conditions)
    condition.demandGradient?.(excess.div(magSf.onBoundary().mul(rAUf.onBoundary())));
}

/** An imbalance below this share of the boundary's flux is round-off, even in single precision. */
const IMBALANCE = 1e-4;

/**
 * With no fixed pressure, what comes in must go out, or the pressure equation has no solution. This scales the outflow
 * of the open patches to make it so, and reports a case that has nowhere to send its inflow.
 */
export function balanceOutflow(phi: Field, U: VolField, p: VolField): Field {
  if (!p.needsReference) return phi;
  const { mesh, checks } = U.region;
  const [{ inner, boundary }] = phi.components;
  const total = (value: Node): Node => reduce('sum', 'boundary', value);
  const isOpen = mesh.byPatch((_, patch) => (U.conditions[patch].isOpen ? ONE : ZERO));
  const adjustable = mul(isOpen, max(boundary, ZERO));
  const net = total(boundary);
  if (isOpen === ZERO) {
    // Walls that slide along themselves have round-off for their flux, so speed times area sets the scale.
    const size = total(mul(U.mag().boundary[0], mesh.magSf.boundary));
    checks.set(less(scale(IMBALANCE, size), abs(net)), {
      severity: 'error',
      message: 'The inflow and the outflow do not balance, and there is no outlet that could make up the difference.',
      source: U.conditions.find(({ dictionary, type }) => dictionary && type !== 'noSlip')?.dictionary?.source,
      remedy: `Make a patch an outlet: zeroGradient for '${U.key}', and fixedValue for '${p.key}'.`,
    });
    return phi;
  }
  // Outflow that has not begun cannot be scaled, so there the inflow is shared out by area.
  const area = mul(isOpen, mesh.magSf.boundary);
  const hasOutflow = less(add(scale(1e-12, abs(net)), constant(1e-300)), total(adjustable));
  const share = select(hasOutflow, div(adjustable, total(adjustable)), div(area, total(area)));
  return phi.with([{ inner, boundary: sub(boundary, mul(net, share)) }]);
}

/** Reports `error`, the share of each cell's mass that a step has gained from nowhere. */
export function reportContinuity(error: Field): void {
  const { monitors } = error.region;
  monitors.set('continuity local', fvc.volumeMean(error.mag()).inner[0]);
  monitors.set('continuity global', fvc.volumeMean(error).inner[0]);
}

import type { FieldInfo } from '../../simulation/types';
import { dimVolumeFlux, sameDimensions } from '../../tensor/dimensions';

/** First equations that run in any case: a tracer that diffuses, and is carried along if there is a flow. */
export function starterEquations(fields: readonly FieldInfo[], steady: boolean): string {
  const phi = fields.find(({ name }) => name === 'phi');
  const flux = phi && sameDimensions(phi.dimensions, dimVolumeFlux) ? 'phi' : 'phi/fvc::interpolate(rho)';
  const isCarried = flux === 'phi' || (phi && fields.some(({ name }) => name === 'rho'));
  const convection = isCarried ? `\n  + fvm::div(${flux}, C, "bounded Gauss vanLeer")` : '';
  return `constant diffusivity [m^2/s] = 1e-5;

// A tracer, which starts in the left half.
volScalarField C [1] = x < (gMin(x) + gMax(x))/2;

solve
(
    fvm::ddt(C${steady ? ', "Euler"' : ''})${convection}
 == fvm::laplacian(diffusivity, C, "Gauss linear corrected")
);
`;
}

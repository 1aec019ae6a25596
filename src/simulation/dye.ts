// Dye: a passive scalar that the user paints into the flow. Clean fluid comes in at every inlet.
import { fail } from '../foam/problem';
import { parseDictionary } from '../foam/resolve';
import { type Field, fvc, fvm, type Region, readField, solve } from '../fv';
import { dimless } from '../tensor/dimensions';

const FILE = `dimensions []; internalField uniform 0;
boundaryField { ".*" { type inletOutlet; inletValue uniform 0; } }`;

/** In a steady flow, each iteration moves the dye on by this many cells where the flow is fastest. */
const STEADY_COURANT = 2;

/** Adds the field, and returns its time step. */
export function addDye(
  region: Region,
  isSteady: boolean,
  flux: () => Field | undefined,
  courantRate: () => Field | undefined,
): () => void {
  const spec = { name: 'dye', type: 'scalar', dimensions: dimless, help: 'Dye.' } as const;
  const origins = region.origins.length;
  const dye = readField(region, spec, parseDictionary(FILE));
  // Adding dye is no reason to start again.
  region.origins.length = origins;
  region.schemes.supplied.set('div(phi,dye)', 'bounded Gauss limitedLinear 1').set('grad(dye)', 'Gauss linear');
  region.solution.supplied.set('dye', { tolerance: 1e-5, relTol: 0, minIter: 0, maxIter: 100 });
  return () => {
    const [phi, speed] = [flux(), courantRate()];
    if (!phi || !speed) return fail('Dye needs a flow to carry it, and this solver has none.');
    const rate = isSteady ? fvc.total('max', speed).div(STEADY_COURANT).max(1e-15) : region.time.deltaT.inv();
    solve(
      fvm
        .Sp(rate, dye)
        .add(fvm.div(phi, dye, 'div(phi,dye)'))
        .equals(rate.mul(dye.old())),
    );
  };
}

import { type Dimensions, parseDimensions } from '../tensor/dimensions';
import { TensorError } from '../tensor/error';
import { fail, type Source } from './problem';

/** The newest releases from openfoam.org may name a quantity in place of its units. */
const QUANTITIES = new Map(
  Object.entries({
    dimless: '1',
    mass: 'kg',
    length: 'm',
    time: 's',
    temperature: 'K',
    area: 'm^2',
    volume: 'm^3',
    rate: '1/s',
    velocity: 'm/s',
    acceleration: 'm/s^2',
    density: 'kg/m^3',
    energy: 'J',
    pressure: 'Pa',
    kinematicPressure: 'm^2/s^2',
    kinematicViscosity: 'm^2/s',
    dynamicViscosity: 'Pa s',
    volumetricFlux: 'm^3/s',
    massFlux: 'kg/s',
    turbulentKineticEnergy: 'm^2/s^2',
    turbulentEpsilon: 'm^2/s^3',
    turbulentOmega: '1/s',
    turbulentViscosity: 'm^2/s',
  }),
);

/** Reads what stands between square brackets. */
export function dimensionsOf(text: string, source: Source): Dimensions {
  try {
    return parseDimensions(text.replace(/[a-zA-Z]{4,}/g, (name) => `(${QUANTITIES.get(name) ?? name})`));
  } catch (error) {
    if (error instanceof TensorError) fail(error.message, source);
    throw error;
  }
}

import { TensorError } from './error';

/** Powers of mass, length, time, temperature, quantity, current and luminous intensity. */
export type Dimensions = readonly [number, number, number, number, number, number, number];

const BASE_UNITS = ['kg', 'm', 's', 'K', 'mol', 'A', 'cd'];
/** Powers may be fractions, so that they are compared with a tolerance. */
const TOLERANCE = 1e-10;

/** Dimensions from their leading powers; those left out are zero. */
export function dimensionSet(...powers: number[]): Dimensions {
  // Adding zero turns -0 into 0.
  return BASE_UNITS.map((_, i) => (powers[i] ?? 0) + 0) as unknown as Dimensions;
}

export const dimless = dimensionSet();
export const dimMass = dimensionSet(1);
export const dimLength = dimensionSet(0, 1);
export const dimArea = dimensionSet(0, 2);
export const dimVolume = dimensionSet(0, 3);
export const dimTime = dimensionSet(0, 0, 1);
export const dimTemperature = dimensionSet(0, 0, 0, 1);
export const dimVelocity = dimensionSet(0, 1, -1);
export const dimDensity = dimensionSet(1, -3);
export const dimPressure = dimensionSet(1, -1, -2);
export const dimKinematicPressure = dimensionSet(0, 2, -2);
/** Kinematic viscosity, and any other diffusivity. */
export const dimViscosity = dimensionSet(0, 2, -1);
export const dimVolumeFlux = dimensionSet(0, 3, -1);

export const multiplyDimensions = (a: Dimensions, b: Dimensions): Dimensions =>
  dimensionSet(...a.map((power, i) => power + b[i]));

export const divideDimensions = (a: Dimensions, b: Dimensions): Dimensions =>
  dimensionSet(...a.map((power, i) => power - b[i]));

export const powerOfDimensions = (a: Dimensions, exponent: number): Dimensions =>
  dimensionSet(...a.map((power) => power * exponent));

export const sameDimensions = (a: Dimensions, b: Dimensions): boolean =>
  a.every((power, i) => Math.abs(power - b[i]) < TOLERANCE);

export const isDimensionless = (a: Dimensions): boolean => sameDimensions(a, dimless);

/** Units as people write them: `m^2/s`, `kg/(m s^2)`, `1/s`, and `1` for a pure number. */
export function formatDimensions(dimensions: Dimensions): string {
  const factors = (sign: number): string[] =>
    BASE_UNITS.flatMap((unit, i) => {
      const power = Number((sign * dimensions[i]).toFixed(10));
      if (power <= 0) return [];
      return power === 1 ? unit : `${unit}^${power}`;
    });
  const above = factors(1).join(' ') || '1';
  const below = factors(-1);
  if (below.length === 0) return above;
  return below.length === 1 ? `${above}/${below[0]}` : `${above}/(${below.join(' ')})`;
}

/** Coherent SI units only: a unit never scales the number beside it. */
const UNITS = new Map<string, Dimensions>([
  ...BASE_UNITS.map((unit, i): [string, Dimensions] => [unit, dimensionSet(...BASE_UNITS.map((_, j) => +(i === j)))]),
  ['1', dimless],
  ['rad', dimless],
  ['Cd', dimensionSet(0, 0, 0, 0, 0, 0, 1)],
  ['Hz', dimensionSet(0, 0, -1)],
  ['N', dimensionSet(1, 1, -2)],
  ['Pa', dimPressure],
  ['J', dimensionSet(1, 2, -2)],
  ['W', dimensionSet(1, 2, -3)],
  ['C', dimensionSet(0, 0, 1, 0, 0, 1)],
  ['V', dimensionSet(1, 2, -3, 0, 0, -1)],
  ['T', dimensionSet(1, 0, -2, 0, 0, -1)],
  ['S', dimensionSet(-1, -2, 3, 0, 0, 2)],
  ['H', dimensionSet(1, 2, -2, 0, 0, -2)],
]);

/** As `formatDimensions`, but with the derived unit's own name where that is the plain way to say it: `Pa`, `N`. */
export const formatNamedUnits = (dimensions: Dimensions): string =>
  ['Pa', 'N', 'W', 'V', 'T'].find((name) => sameDimensions(UNITS.get(name) ?? dimless, dimensions)) ??
  formatDimensions(dimensions);

const MAX_UNIT_TEXT = 200;

/**
 * Reads what stands between square brackets: units (`m^2 s^-1`, `W/(m K)`, `Pa`), or five or seven powers
 * (`0 2 -1 0 0`). A slash divides by the next factor alone. Throws a TensorError on anything else.
 */
export function parseDimensions(text: string): Dimensions {
  const refuse = (reason: string): never => {
    throw new TensorError('dimensions', `Cannot read the units [${text.trim().slice(0, 40)}]: ${reason}.`);
  };
  if (text.length > MAX_UNIT_TEXT) refuse('they are too long');
  const tokens: string[] = text.match(/[A-Za-z]+|[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?|\S/g) ?? [];
  const isNumber = (token: string | undefined): boolean => Number.isFinite(Number(token));
  if (tokens.length > 1 && tokens.every(isNumber)) {
    if (tokens.length !== 5 && tokens.length !== 7) refuse('give five or seven powers');
    return dimensionSet(...tokens.map(Number));
  }

  const factor = (): Dimensions => {
    const token = tokens.shift() ?? refuse('a unit is missing');
    let base = UNITS.get(token);
    if (token === '(') {
      base = product();
      if (tokens.shift() !== ')') refuse('a closing bracket is missing');
    }
    if (!base) return refuse(`'${token}' is not one of the SI units ${[...UNITS.keys()].join(', ')}`);
    if (tokens[0] !== '^') return base;
    const [, exponent] = tokens.splice(0, 2);
    return isNumber(exponent) ? powerOfDimensions(base, Number(exponent)) : refuse("a number must follow '^'");
  };
  const product = (): Dimensions => {
    let result = dimless;
    while (tokens.length > 0 && tokens[0] !== ')') {
      const operator = tokens[0] === '/' || tokens[0] === '*' ? tokens.shift() : '*';
      result = (operator === '/' ? divideDimensions : multiplyDimensions)(result, factor());
    }
    return result;
  };
  const result = product();
  return tokens.length > 0 ? refuse('an opening bracket is missing') : result;
}

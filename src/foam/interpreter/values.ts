import type { Item } from '../items';
import { CodeError } from './tokens';

export class Vector {
  components: number[];

  constructor(components: number[]) {
    this.components = components;
  }
}

/** C++ integers are `bigint`, so that they divide as they do in OpenFOAM. */
export type Value = number | bigint | string | Vector | Value[];

export function refuse(message: string): never {
  throw new CodeError(message);
}

const isScalar = (value: Value): value is number | bigint => typeof value === 'number' || typeof value === 'bigint';

export const real = (value: Value | undefined): number =>
  value !== undefined && isScalar(value) ? Number(value) : refuse('a number is needed here');

export function integer(value: Value | undefined): bigint {
  const number = real(value);
  return Number.isFinite(number)
    ? BigInt.asIntN(64, BigInt(Math.trunc(number)))
    : refuse(`${number} is not a whole number`);
}

const componentsOf = (value: Value | undefined): number[] =>
  value instanceof Vector ? value.components : refuse('a vector is needed here');

export function vector(parts: readonly Value[]): Vector {
  if (parts.length === 3) return new Vector(parts.map(real));
  return new Vector(parts.length === 0 || parts[0] === 0n ? [0, 0, 0] : [...componentsOf(parts[0])]);
}

export const copy = (value: Value): Value =>
  Array.isArray(value) ? value.map(copy) : value instanceof Vector ? vector([value]) : value;

export const sizeOf = (value: Value): number =>
  Array.isArray(value) ? value.reduce((sum: number, element) => sum + sizeOf(element), 1) : 1;

export function valueOfItem(item: Item, hasIntegers: boolean): Value {
  if (item.kind === 'number') return hasIntegers && /^[-+]?\d{1,18}$/.test(item.text) ? BigInt(item.text) : item.value;
  if (item.kind !== 'list') return refuse('only numbers and lists of numbers can be used here');
  const values = item.items.map((element) => valueOfItem(element, hasIntegers));
  return values.length === 3 && values.every(isScalar) ? vector(values) : values;
}

export function format(value: Value): string {
  if (Array.isArray(value)) return `(${value.map(format).join(' ')})`;
  if (value instanceof Vector) return format(value.components);
  return typeof value === 'number' && !Number.isFinite(value) ? refuse(`the result is ${value}`) : String(value);
}

const dot = (a: readonly number[], b: readonly number[]): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
const magnitude = (value: Value): number =>
  value instanceof Vector ? Math.hypot(...value.components) : Math.abs(real(value));

const ARITHMETIC: Readonly<Record<string, (a: number, b: number) => number | boolean>> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  '/': (a, b) => a / b,
  '%': (a, b) => a % b,
  '<': (a, b) => a < b,
  '>': (a, b) => a > b,
  '<=': (a, b) => a <= b,
  '>=': (a, b) => a >= b,
  '==': (a, b) => a === b,
  '!=': (a, b) => a !== b,
};

export function operate(operator: string, a: Value, b: Value): Value {
  if (Array.isArray(a)) return a.map((element) => operate(operator, element, b));
  if (Array.isArray(b)) return b.map((element) => operate(operator, a, element));
  if (operator === '&') return dot(componentsOf(a), componentsOf(b));
  if (operator === '^') {
    if (isScalar(a)) refuse("'^' is the cross product of vectors: write pow(a, b) for a power");
    const [u, v] = [componentsOf(a), componentsOf(b)];
    return new Vector([1, 2, 0].map((i) => u[i] * v[(i + 1) % 3] - u[(i + 1) % 3] * v[i]));
  }
  const apply = (x: number, y: number): number => Number(ARITHMETIC[operator](x, y));
  if (isScalar(a) && isScalar(b)) {
    const result = apply(Number(a), Number(b));
    return typeof a === 'bigint' && typeof b === 'bigint' ? integer(result) : result;
  }
  if (operator === '+' || operator === '-')
    return new Vector(componentsOf(a).map((x, i) => apply(x, componentsOf(b)[i])));
  if (operator === '*' && isScalar(a)) return operate(operator, b, a);
  if (operator === '*' || operator === '/') return new Vector(componentsOf(a).map((x) => apply(x, real(b))));
  return refuse(`'${operator}' works on numbers only`);
}

const MATH_NAMES = 'sin cos tan asin acos atan sinh cosh tanh asinh acosh atanh exp log log10 sqrt cbrt floor ceil';

const OF_NUMBERS: Readonly<Record<string, (a: number, b: number) => number>> = {
  ...Object.fromEntries(MATH_NAMES.split(' ').map((name) => [name, Math[name as 'sin']])),
  ...Object.fromEntries([3, 4, 5, 6].map((power) => [`pow${power}`, (a: number) => a ** power])),
  pow: Math.pow,
  atan2: Math.atan2,
  hypot: (a, b) => Math.hypot(a, b),
  fmod: (a, b) => a % b,
  fabs: Math.abs,
  round: (a) => Math.sign(a) * Math.round(Math.abs(a)),
  sign: (a) => (a >= 0 ? 1 : -1),
  pos: (a) => Number(a > 0),
  pos0: (a) => Number(a >= 0),
  neg: (a) => Number(a < 0),
  neg0: (a) => Number(a <= 0),
};

const extreme = (comparison: string) => (args: readonly Value[]) =>
  operate(
    '*',
    real(operate(comparison, real(args[0]), real(args[1]))) ? args[0] : args[1],
    args.every((a) => typeof a === 'bigint') ? 1n : 1,
  );

export const FUNCTIONS = new Map<string, (args: readonly Value[]) => Value>([
  ...Object.entries(OF_NUMBERS).map(([name, apply]) => {
    const call = (args: readonly Value[]): Value =>
      args.length === apply.length
        ? apply(real(args[0]), real(args[1] ?? 0))
        : refuse(`${name} takes ${apply.length} argument(s)`);
    return [name, call] as const;
  }),
  ['pi', () => Math.PI],
  ['degToRad', ([a = 1]) => (real(a) * Math.PI) / 180],
  ['radToDeg', ([a = 1]) => (real(a) * 180) / Math.PI],
  ['min', extreme('<')],
  ['max', extreme('>')],
  ['abs', ([a]) => operate('*', a, real(a) < 0 ? -1n : 1n)],
  ['sqr', ([a]) => operate('*', a, a)],
  ['mag', ([a]) => magnitude(a)],
  ['magSqr', ([a]) => magnitude(a) ** 2],
  ['normalised', ([a]) => operate('/', a, magnitude(a))],
]);

export const CONSTANTS = new Map<string, Value>(
  Object.entries({
    pi: Math.PI,
    M_PI: Math.PI,
    twoPi: 2 * Math.PI,
    piByTwo: Math.PI / 2,
    e: Math.E,
    SMALL: 1e-15,
    GREAT: 1e15,
    true: 1n,
    false: 0n,
    Zero: 0n,
    zero: 0n,
    nl: '\n',
    endl: '\n',
    SPACE: ' ',
    BEGIN_LIST: '(',
    END_LIST: ')',
    END_STATEMENT: ';',
  }),
);

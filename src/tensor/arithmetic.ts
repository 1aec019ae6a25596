/** The scalar operations that everything else is made of. Comparisons give 1 or 0. */
export const PRIMITIVES = {
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => a - b,
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  neg: (a: number): number => -a,
  min: Math.min,
  max: Math.max,
  less: (a: number, b: number): number => (a < b ? 1 : 0),
  lessEqual: (a: number, b: number): number => (a <= b ? 1 : 0),
  select: (condition: number, a: number, b: number): number => (condition !== 0 ? a : b),
  abs: Math.abs,
  floor: Math.floor,
  sqrt: Math.sqrt,
  exp: Math.exp,
  log: Math.log,
  pow: Math.pow,
  sin: Math.sin,
  cos: Math.cos,
  tan: Math.tan,
  asin: Math.asin,
  acos: Math.acos,
  atan: Math.atan,
  atan2: Math.atan2,
  sinh: Math.sinh,
  cosh: Math.cosh,
  tanh: Math.tanh,
} as const;

export type Primitive = keyof typeof PRIMITIVES;

/** Scalars of any kind: plain numbers, or nodes of the expression graph. */
export interface Arithmetic<T> {
  constant(value: number): T;
  apply(primitive: Primitive, ...operands: T[]): T;
  /** The number that `scalar` stands for, where that is known now. */
  known(scalar: T): number | undefined;
}

export const numbers: Arithmetic<number> = {
  constant: (value) => value,
  apply: (primitive, ...operands) => (PRIMITIVES[primitive] as (...operands: number[]) => number)(...operands),
  known: (scalar) => scalar,
};

import type { Dimensions } from '../tensor/dimensions';

/** Offsets into the text. */
export interface Span {
  readonly start: number;
  readonly end: number;
}

export interface Word extends Span {
  readonly text: string;
}

export interface Units extends Span {
  readonly dimensions: Dimensions;
}

/** How tightly each binary operator binds. The products keep C++'s order, but bind tighter than a sum. */
export const PRECEDENCE = {
  '==': 1,
  '<': 3,
  '<=': 3,
  '>': 3,
  '>=': 3,
  '+': 4,
  '-': 4,
  '&&&': 5,
  '&&': 6,
  '^': 7,
  '&': 8,
  '*': 9,
  '/': 9,
} as const;
export const CHOICE_PRECEDENCE = 2;
export const PREFIX_PRECEDENCE = 10;

export type BinaryOperator = keyof typeof PRECEDENCE;

/** An expression. Its sub-expressions are always its `operands`; a member's first operand is its object. */
export type Expression = Span & { readonly operands: readonly Expression[] } & (
    | { readonly kind: 'number'; readonly value: number }
    | { readonly kind: 'string'; readonly text: string }
    | { readonly kind: 'name'; readonly name: string }
    | { readonly kind: 'units'; readonly dimensions: Dimensions }
    | { readonly kind: 'prefix'; readonly operator: '-' | '*' }
    | { readonly kind: 'binary'; readonly operator: BinaryOperator }
    | { readonly kind: 'choice' }
    | { readonly kind: 'call' | 'member'; readonly callee: Word }
  );

export type Statement = Span &
  (
    | {
        readonly kind: 'declaration';
        /** `constant`, `let`, or the class of a field, such as `volScalarField`. */
        readonly keyword: Word;
        readonly name: Word;
        readonly units?: Units;
        readonly value?: Expression;
      }
    | { readonly kind: 'assignment'; readonly name: Word; readonly value: Expression }
    | { readonly kind: 'expression'; readonly value: Expression }
    | { readonly kind: 'repeat'; readonly count: number; readonly body: readonly Statement[] }
    /** What could not be read. A name that it declares is kept, so that its uses raise no more errors. */
    | { readonly kind: 'broken'; readonly name?: Word }
  );

/** A mistake in typed text. */
export interface Diagnostic extends Span {
  readonly kind: 'syntax' | 'name' | 'rank' | 'dimensions' | 'usage' | 'limit';
  readonly message: string;
  readonly remedy?: string;
}

export class EquationError extends Error {
  override readonly name = 'EquationError';

  constructor(readonly diagnostic: Diagnostic) {
    super(diagnostic.message);
  }
}

export function reject(kind: Diagnostic['kind'], { start, end }: Span, message: string, remedy?: string): never {
  throw new EquationError({ kind, start, end, message, remedy });
}

/** Whether `test` holds for the expression or any part of it. */
export const contains = (node: Expression, test: (part: Expression) => boolean): boolean =>
  test(node) || node.operands.some((operand) => contains(operand, test));

/** Far above what people type, and low enough that no text can hang the page. */
export const LIMITS = {
  characters: 50_000,
  /** Of brackets, blocks and chains of operators. */
  nesting: 200,
  repeats: 100,
  /** Operations on components in one step, with `repeat` blocks multiplied out. */
  arithmetic: 20_000,
  /** Operations that each need the result of the one before. */
  chain: 1000,
  /** Differential operators, assignments and solves in one step. */
  operators: 1000,
  /** Of all declared fields together. */
  components: 300,
  diagnostics: 50,
} as const;

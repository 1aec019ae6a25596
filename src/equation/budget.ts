import { type Algebra, algebra } from '../tensor/algebra';
import { numbers } from '../tensor/arithmetic';
import { LIMITS, reject, type Span } from './syntax';
import type { Symbolic } from './terms';

export const longestChain = (components: readonly Symbolic[]): number =>
  Math.max(0, ...components.map((component) => (typeof component === 'number' ? 0 : component.chain)));

const OPERATOR_COST = 40;

/** Counts the work that a text asks for while it is checked, so that too much is refused before anything is built. */
export class Budget {
  /** How many times the statement being checked runs in a step. */
  passes = 1;
  private arithmetic = 0;
  private operators = 0;

  /** Works out what is known already, and counts the rest. */
  readonly algebra: Algebra<Symbolic> = algebra<Symbolic>({
    constant: (value) => value,
    known: (scalar) => (typeof scalar === 'number' ? scalar : undefined),
    apply: (primitive, ...operands) => {
      if (operands.every((operand) => typeof operand === 'number')) return numbers.apply(primitive, ...operands);
      this.arithmetic += this.passes;
      return { chain: longestChain(operands) + 1 };
    },
  });

  /** Counts a differential operator, which is some dozens of operations on each component. */
  spendOnOperator(span: Span, components: number, result: readonly Symbolic[]): void {
    this.arithmetic += OPERATOR_COST * components * this.passes;
    this.spend(span, result, 1);
  }

  spend(span: Span, result: readonly Symbolic[], operators = 0): void {
    this.operators += operators * this.passes;
    const excess =
      (this.arithmetic > LIMITS.arithmetic && `${LIMITS.arithmetic} operations on components`) ||
      (this.operators > LIMITS.operators && `${LIMITS.operators} operators and statements`) ||
      (longestChain(result) > LIMITS.chain && `${LIMITS.chain} operations in one chain`);
    if (excess) reject('limit', span, `This takes the equations past their limit of ${excess}.`);
  }
}

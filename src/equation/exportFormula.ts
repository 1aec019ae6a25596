// Writes a formula in the syntax of OpenFOAM's own expressions (openfoam.com, from v1912).

import type { Source } from '../foam/problem';
import { algebra } from '../tensor/algebra';
import { numbers, type Primitive } from '../tensor/arithmetic';
import { dimLength, dimTime } from '../tensor/dimensions';
import { type Quantity, type Shape, scalarOf, tabulate } from '../tensor/quantity';
import { checkFormula } from './formula';
import type { Term } from './terms';

/** The entries of an `exprFixedValue` condition: `variables ("a = ..." ...); valueExpr "...";`. */
export interface FoamExpression {
  readonly variables: readonly string[];
  readonly expression: string;
}

const infix =
  (symbol: string) =>
  (a: string, b: string): string =>
    `(${a} ${symbol} ${b})`;

/** The rest have the same name in OpenFOAM. */
const SPELLINGS: Partial<Record<Primitive, (...operands: string[]) => string>> = {
  add: infix('+'),
  sub: infix('-'),
  mul: infix('*'),
  div: infix('/'),
  neg: (a) => `(-${a})`,
  abs: (a) => `mag(${a})`,
  less: (a, b) => `neg(${a} - ${b})`,
  lessEqual: (a, b) => `pos0(${b} - ${a})`,
  select: (condition, a, b) => `(mag(${condition}) > 0 ? ${a} : ${b})`,
};

/** Longer parts get a name, which keeps the text from doubling with each reuse. */
const LONGEST_INLINE = 100;

const spell = (scalar: number | string): string =>
  typeof scalar === 'number' && scalar < 0 ? `(${scalar})` : String(scalar);

/** Translates a formula of position and time, for a field of this shape. Throws a CaseError at a mistake. */
export function exportFormula(text: string, shape: Shape, source?: Source): FoamExpression {
  const names = new Map<string, string>();
  const texts = algebra<number | string>({
    constant: (value) => value,
    known: (scalar) => (typeof scalar === 'number' ? scalar : undefined),
    apply: (primitive, ...operands) => {
      if (operands.every((operand) => typeof operand === 'number')) return numbers.apply(primitive, ...operands);
      const [a, b] = operands;
      if (primitive === 'add' && (a === 0 || b === 0)) return a === 0 ? b : a;
      if (primitive === 'mul' && (a === 1 || b === 1)) return a === 1 ? b : a;
      const parts = operands.map(spell);
      const written = SPELLINGS[primitive]?.(...parts) ?? `${primitive}(${parts.join(', ')})`;
      if (written.length <= LONGEST_INLINE) return written;
      if (!names.has(written)) names.set(written, `part${names.size + 1}`);
      return names.get(written) as string;
    },
  });
  const translate = (term: Term): Quantity<number | string> => {
    if (term.kind === 'fixed') return texts.constant(term.quantity);
    if (term.kind === 'algebra') return term.rule(texts, ...term.operands.map(translate));
    if (term.name === 'mesh.C') return tabulate('vector', dimLength, (axis) => `pos().${axis}()`);
    return scalarOf('time()', dimTime);
  };
  const components = translate(checkFormula(text, shape, source)).components.map(spell);
  return {
    variables: [...names].map(([written, name]) => `${name} = ${written}`),
    expression: shape.type === 'scalar' ? components[0] : `${shape.type}(${components.join(', ')})`,
  };
}

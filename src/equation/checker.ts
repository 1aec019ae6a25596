import { nearest } from '../foam/registry';
import { tensors } from '../tensor/algebra';
import { dimless, isDimensionless } from '../tensor/dimensions';
import { TensorError } from '../tensor/error';
import { type Quantity, withUnits } from '../tensor/quantity';
import { Budget, longestChain } from './budget';
import { foamName } from './foamName';
import { BINARY_RULES, FUNCTIONS } from './functions';
import { matrixOperation, NOT_LINEAR } from './matrices';
import { ACTIONS, findName, OPERATORS, type OperatorForm, type OperatorName } from './operators';
import { type BinaryOperator, type Expression, reject, type Span, type Word } from './syntax';
import { describeType, fixedValue, type Rule, type Scope, symbolic, type Term, type ValueType } from './terms';

export const BUILT_IN_NAMES: Readonly<Record<string, string>> = {
  x: 'The x coordinate',
  y: 'The y coordinate',
  z: 'The z coordinate',
  t: 'The time',
  deltaT: 'The time step',
  pi: 'The number pi',
  I: 'The identity tensor',
};

/** Thrown at a name whose declaration has a mistake of its own, which is the one to report. */
export class AlreadyReported extends Error {}

export const isBareZero = (term: Term): boolean =>
  term.kind === 'fixed' &&
  term.value.type === 'scalar' &&
  isDimensionless(term.value.dimensions) &&
  term.quantity.components[0] === 0;

export const fixedTerm = (span: Span, quantity: Quantity): Term => ({
  kind: 'fixed',
  span,
  quantity,
  value: { ...quantity, location: 'uniform' },
});

/** Gives each bare 0 the rank and units of the other operands. */
function matchZeros(operands: readonly Term[]): Term[] {
  const model = operands.find((term) => !isBareZero(term))?.value;
  return operands.map((term) =>
    model && isBareZero(term) ? fixedTerm(term.span, tensors.zero(model.type, model.dimensions)) : term,
  );
}

function suggest(word: string, candidates: Iterable<string>): string | undefined {
  const guess = nearest(word, [...candidates]);
  return guess && `Did you mean ${guess}?`;
}

/** Turns expressions into terms, or throws an EquationError at the smallest part that is wrong. */
export class Checker {
  readonly budget = new Budget();
  /** The term of every part that was checked. */
  readonly terms = new Map<Expression, Term>();
  scope: Scope = new Map();
  /** Whether x, y, z and t are plain numbers, in SI units. */
  unitless = false;

  check(node: Expression): Term {
    try {
      const found = this.dispatch(node);
      const term = found.kind === 'algebra' ? { ...found, label: foamName(node) } : found;
      this.terms.set(node, term);
      return term;
    } catch (error) {
      if (error instanceof TensorError) reject(error.kind, node, error.message);
      throw error;
    }
  }

  /** Finds the form that has as many parameters as there are arguments, and checks each against it. */
  match(
    callee: Word,
    forms: readonly OperatorForm[],
    nodes: readonly Expression[],
  ): { form: OperatorForm; operands: Term[]; scheme?: string } {
    const last = nodes.at(-1);
    const scheme = last?.kind === 'string' && forms[0].takesScheme ? last.text : undefined;
    const given = scheme === undefined ? nodes : nodes.slice(0, -1);
    const operands = given.map((node) => this.check(node));
    const form = this.choose(callee, forms, operands.length);
    for (const [i, { name, needs, accepts }] of form.parameters.entries()) {
      if (accepts(operands[i])) continue;
      const message = `${callee.text} needs ${needs} as its ${name}, but this is: ${describeType(operands[i].value)}.`;
      reject('rank', given[i], message);
    }
    return { form, operands, scheme };
  }

  /** Applies a rule of the algebra, working it out at once if all its operands are known. */
  apply(span: Span, rule: Rule, operands: readonly Term[]): Term {
    const values = operands.map(({ value }) => value);
    const matrix = operands.find(({ value }) => value.unknown);
    if (matrix) reject('usage', matrix.span, 'This is a matrix, where a value is needed.', NOT_LINEAR);
    const [first, ...others] = values.filter(({ location }) => location !== 'uniform');
    const other = others.find(({ location }) => location !== first.location);
    if (other) {
      const message = `Cannot combine a ${describeType(first)} with a ${describeType(other)}.`;
      reject('usage', span, message, 'fvc::interpolate carries cell values to the faces.');
    }
    const value = { ...rule(this.budget.algebra, ...values), location: first?.location ?? 'uniform' };
    this.budget.spend(span, value.components);
    const quantity = fixedValue(value);
    if (quantity && !quantity.components.every(Number.isFinite)) {
      reject('usage', span, 'This has no finite value.', 'Look for a division by zero, or an argument out of range.');
    }
    return quantity ? fixedTerm(span, quantity) : { kind: 'algebra', span, value, rule, operands };
  }

  private dispatch(node: Expression): Term {
    const operands = (): Term[] => node.operands.map((operand) => this.check(operand));
    switch (node.kind) {
      case 'number':
        return fixedTerm(node, tensors.constant(node.value));
      case 'string':
        return reject('usage', node, 'Text in quotes can only name a scheme, as the last argument of an operator.');
      case 'name':
        return this.name(node, node.name);
      case 'units':
        return this.apply(node, (algebra, a) => algebra.mul(a, algebra.constant(1, node.dimensions)), operands());
      case 'prefix': {
        const [a] = operands();
        if (node.operator === '-' && a.value.unknown) return this.operator(node, 'negate', a.value, [a]);
        return this.apply(node, (algebra, a) => (node.operator === '-' ? algebra.neg(a) : algebra.hodge(a)), [a]);
      }
      case 'binary':
        return this.binary(node, node.operator, operands());
      case 'choice': {
        const [condition, ...sides] = operands();
        return this.apply(node, (algebra, c, a, b) => algebra.select(c, a, b), [condition, ...matchZeros(sides)]);
      }
      case 'call':
        return this.call(node, node.callee);
      case 'member':
        return this.member(node, node.callee);
    }
  }

  private name(span: Span, name: string): Term {
    const binding = this.scope.get(name);
    if (binding?.role === 'broken') throw new AlreadyReported();
    if (binding) {
      const quantity = fixedValue(binding.value);
      return quantity ? fixedTerm(span, quantity) : { kind: 'variable', span, name, ...binding };
    }
    if (name === 'pi') return fixedTerm(span, tensors.constant(Math.PI));
    if (name === 'I') return fixedTerm(span, tensors.identity());
    if (Object.hasOwn(BUILT_IN_NAMES, name)) {
      const key = name === 't' || name === 'deltaT' ? name : 'mesh.C';
      const rule: Rule = (algebra, a) => {
        const scalar = key === name ? a : algebra.component(a, name);
        return this.unitless ? withUnits(scalar, dimless) : scalar;
      };
      return this.apply(span, rule, [this.operator(span, key, OPERATORS[key][0].result(), [])]);
    }
    const remedy = suggest(name, [...this.scope.keys(), ...Object.keys(BUILT_IN_NAMES).filter((n) => n.length > 1)]);
    return reject('name', span, `Nothing is named ${name} here.`, remedy);
  }

  private binary(span: Span, operator: BinaryOperator, sides: Term[]): Term {
    const alike = operator === '==' || BINARY_RULES[operator].alike;
    const operands = alike ? matchZeros(sides) : sides;
    const [a, b] = operands.map(({ value }) => value);
    if (a.unknown || b.unknown) return this.operator(span, ...matrixOperation(operator, span, a, b), operands);
    if (operator === '==') {
      const remedy = 'Write the terms of the unknown field with fvm::, or assign with a single =.';
      reject('usage', span, 'Neither side of this equation has an implicit term.', remedy);
    }
    if (operator === '^' && b.type === 'scalar') {
      const message = `Cannot apply the cross product (^) to a ${describeType(a)} and a ${describeType(b)}.`;
      reject('rank', span, message, 'A power is written pow(a, n) or sqr(a).');
    }
    return this.apply(span, BINARY_RULES[operator].rule, operands);
  }

  private call(node: Expression, callee: Word): Term {
    const forms = FUNCTIONS.get(callee.text);
    if (forms) {
      const operands = node.operands.map((operand) => this.check(operand));
      const { rule, alike } = this.choose(callee, forms, operands.length);
      return this.apply(node, rule, alike ? matchZeros(operands) : operands);
    }
    const known = [...FUNCTIONS.keys(), ...Object.keys(OPERATORS), ...Object.keys(ACTIONS)];
    const explicit = findName(OPERATORS, callee.text.replace('fvm::', 'fvc::'));
    const remedy = explicit ? `It can only be explicit: ${explicit}.` : undefined;
    return (
      this.tabled(node, callee, node.operands) ??
      reject('name', callee, `There is no function ${callee.text}.`, remedy ?? suggest(callee.text, known))
    );
  }

  private member(node: Expression, callee: Word): Term {
    const [object, ...rest] = node.operands;
    const { text } = callee;
    const owner = object.kind === 'name' && !this.scope.has(object.name) ? object.name : '';
    if (owner === 'fvm' || owner === 'fvc') reject('syntax', node, `This is written ${owner}::${text}.`);
    if (owner !== 'mesh' && rest.length === 0 && /^([xyz]{1,3}|T)$/.test(text)) {
      const rule: Rule = (algebra, a) => (text === 'T' ? algebra.T(a) : algebra.component(a, text));
      return this.apply(node, rule, [this.check(object)]);
    }
    const name = owner === 'mesh' ? `mesh.${text}` : `.${text}`;
    const known = [...Object.keys(OPERATORS), ...Object.keys(ACTIONS)].filter((key) => key.includes('.'));
    return (
      this.tabled(node, { ...callee, text: name }, owner === 'mesh' ? rest : node.operands) ??
      reject('name', callee, `There is no ${name}().`, suggest(name, known))
    );
  }

  private tabled(span: Span, callee: Word, nodes: readonly Expression[]): Term | undefined {
    if (findName(ACTIONS, callee.text)) reject('usage', callee, `${callee.text} has no value: it is a statement.`);
    const name = findName(OPERATORS, callee.text);
    if (!name) return undefined;
    const { form, operands, scheme } = this.match(callee, OPERATORS[name], nodes);
    const last = operands.at(-1);
    const unknown = form.implicit && last?.kind === 'variable' ? { ...last.value, name: last.name } : undefined;
    const type = form.result(...operands.map(({ value }) => value));
    return this.operator(span, name, { ...type, unknown }, operands, scheme);
  }

  private choose<Form extends { readonly parameters: readonly unknown[] }>(
    callee: Word,
    forms: readonly Form[],
    count: number,
  ): Form {
    const object = callee.text.startsWith('.') ? 1 : 0;
    const counts = forms.map(({ parameters }) => parameters.length - object).join(' or ');
    return (
      forms.find(({ parameters }) => parameters.length === count) ??
      reject(
        'usage',
        callee,
        `${callee.text} takes ${counts} argument${counts === '1' ? '' : 's'}, not ${count - object}.`,
      )
    );
  }

  private operator(span: Span, name: OperatorName, type: ValueType, operands: Term[], scheme?: string): Term {
    // A differential operator is itself a chain of about this many operations.
    const chain = longestChain(operands.flatMap(({ value }) => value.components)) + (name.includes('::') ? 40 : 2);
    const value = symbolic(type, chain);
    const width = Math.max(value.components.length, ...operands.map((operand) => operand.value.components.length));
    if (operands.length > 0) this.budget.spendOnOperator(span, width, value.components);
    return { kind: 'operator', span, name, value, operands, scheme };
  }
}

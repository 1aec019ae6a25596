// Checks the statements of an equations file.
import { nearest } from '../foam/registry';
import { tensors } from '../tensor/algebra';
import { formatDimensions, isDimensionless, sameDimensions } from '../tensor/dimensions';
import { type Quantity, withUnits } from '../tensor/quantity';
import { componentCount, isSymmetric, rankOf, TENSOR_TYPES } from '../tensor/types';
import type { Analysis, Name } from './analysis';
import { AlreadyReported, Checker, fixedTerm, isBareZero } from './checker';
import { ACTIONS, type ActionName, findName, needsStep } from './operators';
import { parseProgram } from './parser';
import {
  type Diagnostic,
  EquationError,
  type Expression,
  LIMITS,
  reject,
  type Span,
  type Statement,
  type Word,
} from './syntax';
import { type Binding, BROKEN, describeType, partsOf, type Scope, symbolic, type Term, type ValueType } from './terms';

/** `volScalarField` and its like. Of face fields, only fluxes last from step to step; `let` names the others. */
export const FIELD_CLASSES = new Map<string, Pick<ValueType, 'type' | 'location'>>([
  ...TENSOR_TYPES.map(
    (type) => [`vol${type[0].toUpperCase()}${type.slice(1)}Field`, { type, location: 'cell' }] as const,
  ),
  ['surfaceScalarField', { type: 'scalar', location: 'face' }],
]);

export interface FieldDeclaration extends ValueType {
  readonly name: Word;
  readonly span: Span;
  readonly initial?: Term;
}

export type Step = { readonly span: Span } & (
  | { readonly kind: 'let' | 'assign'; readonly name: string; readonly value: Term }
  | { readonly kind: 'action'; readonly name: ActionName; readonly operands: readonly Term[] }
  | { readonly kind: 'repeat'; readonly count: number; readonly body: readonly Step[] }
);

/** Unless there are no diagnostics, it is incomplete. */
export interface Program extends Analysis {
  readonly statements: readonly Statement[];
  readonly constants: ReadonlyMap<string, Quantity>;
  readonly fields: readonly FieldDeclaration[];
  readonly steps: readonly Step[];
}

/** The steps, with those inside blocks. */
export const allSteps = (steps: readonly Step[]): Step[] =>
  steps.flatMap((step) => (step.kind === 'repeat' ? allSteps(step.body) : step));

export const termsOf = (step: Step): readonly Term[] =>
  step.kind === 'repeat' ? [] : step.kind === 'action' ? step.operands : [step.value];

/** Finds a constant that is declared with no value. Units that the case does not state are left dimensionless. */
export type ConstantLookup = (name: string) => Quantity | undefined;

type Declaration = Extract<Statement, { kind: 'declaration' }>;

/** Makes `term` fit `target`. With `takesUnits`, a dimensionless value is a number of the target's units. */
export function conform(checker: Checker, term: Term, target: ValueType, what: string, takesUnits: boolean): Term {
  const { span, value } = term;
  const zero = tensors.zero(target.type, target.dimensions);
  if (isBareZero(term)) return fixedTerm(span, zero);
  const refuse = (kind: Diagnostic['kind'], remedy?: string): never =>
    reject(kind, span, `${what} is a ${describeType(target)}, but this is: ${describeType(value)}.`, remedy);
  if (value.unknown) refuse('usage', 'Solve for it with solve(...), or write the terms with fvc.');
  if (value.type !== target.type && !(isSymmetric(value.type) && rankOf(value.type) === rankOf(target.type)))
    refuse('rank');
  if (value.location !== 'uniform' && value.location !== target.location) refuse('usage');
  if (!sameDimensions(value.dimensions, target.dimensions) && !(takesUnits && isDimensionless(value.dimensions))) {
    const units = formatDimensions(target.dimensions);
    refuse('dimensions', term.kind === 'fixed' ? `Give a number its units like this: 2 [${units}].` : undefined);
  }
  if (value.type === target.type && sameDimensions(value.dimensions, target.dimensions)) return term;
  return checker.apply(span, (algebra, a) => algebra.add(withUnits(a, target.dimensions), algebra.constant(zero)), [
    term,
  ]);
}

class ProgramChecker {
  readonly diagnostics: Diagnostic[] = [];
  readonly constants = new Map<string, Quantity>();
  readonly fields: FieldDeclaration[] = [];
  readonly names: Name[] = [];
  readonly checker = new Checker();
  private scope = new Map<string, Binding>();
  private depth = 0;

  constructor(
    private readonly lookup: ConstantLookup,
    given: Scope,
  ) {
    for (const [name, binding] of given) this.bind(0, name, binding);
  }

  block(statements: readonly Statement[]): Step[] {
    const outer = this.scope;
    this.scope = new Map(outer);
    const steps = statements.flatMap((statement) => this.attempt(statement) ?? []);
    this.scope = outer;
    return steps;
  }

  private attempt(statement: Statement): Step | undefined {
    if (this.diagnostics.at(-1)?.kind === 'limit') return undefined;
    try {
      this.checker.scope = this.scope;
      return this.statement(statement);
    } catch (error) {
      if (error instanceof EquationError) this.diagnostics.push(error.diagnostic);
      else if (!(error instanceof AlreadyReported)) throw error;
      const name = statement.kind === 'declaration' || statement.kind === 'broken' ? statement.name : undefined;
      if (name && !this.scope.has(name.text)) this.bind(statement.end, name.text, BROKEN);
      return undefined;
    }
  }

  private statement(statement: Statement): Step | undefined {
    const { checker } = this;
    const span = { start: statement.start, end: statement.end };
    switch (statement.kind) {
      case 'broken':
        throw new AlreadyReported();
      case 'declaration':
        return this.declaration(statement);
      case 'assignment': {
        const { name } = statement;
        const target = checker.check({ kind: 'name', name: name.text, operands: [], start: name.start, end: name.end });
        if (target.kind !== 'variable' || target.role !== 'field') {
          reject('usage', name, `${name.text} is not a declared field, so that it cannot be assigned.`);
        }
        checker.budget.spend(span, [], 1);
        const value = conform(checker, checker.check(statement.value), target.value, name.text, false);
        return { kind: 'assign', span, name: name.text, value };
      }
      case 'expression':
        return this.action(span, statement.value);
      case 'repeat': {
        const { passes } = checker.budget;
        checker.budget.passes *= Math.max(1, statement.count);
        checker.budget.spend(span, [], 1);
        this.depth++;
        const body = this.block(statement.body);
        this.depth--;
        checker.budget.passes = passes;
        return { kind: 'repeat', span, count: statement.count, body };
      }
    }
  }

  private action(span: Span, node: Expression): Step {
    if (node.kind === 'call' || node.kind === 'member') {
      const callee = { ...node.callee, text: (node.kind === 'member' ? '.' : '') + node.callee.text };
      const name = findName(ACTIONS, callee.text);
      if (name) {
        this.checker.budget.spend(span, [], 1);
        return {
          kind: 'action',
          span,
          name,
          operands: this.checker.match(callee, ACTIONS[name], node.operands).operands,
        };
      }
    }
    const remedy = this.checker.check(node).value.unknown
      ? 'Put it inside solve(...).'
      : 'Assign it to a field, or name it with let.';
    return reject('usage', node, 'Nothing is done with this.', remedy);
  }

  private declaration(statement: Declaration): Step | undefined {
    const { keyword, name, units, value } = statement;
    if (this.scope.has(name.text) || name.text.includes(':')) {
      reject('name', name, `The name ${name.text} is already taken.`);
    }
    if (keyword.text === 'let' || /^fv[A-Z]\w+Matrix$/.test(keyword.text)) {
      let term = this.checker.check(value ?? reject('syntax', name, `${name.text} needs a value, after '='.`));
      if (units) term = conform(this.checker, term, { ...term.value, dimensions: units.dimensions }, name.text, true);
      this.checker.budget.spend(statement, [], 1);
      this.bind(statement.end, name.text, { role: 'let', value: term.value });
      return { kind: 'let', span: statement, name: name.text, value: term };
    }
    const fieldClass = FIELD_CLASSES.get(keyword.text);
    if (!fieldClass && keyword.text !== 'constant') {
      const guess = nearest(keyword.text, [...FIELD_CLASSES.keys(), 'constant', 'let']);
      const remedy = guess ? `Did you mean ${guess}?` : 'Use constant, let, or a class such as volScalarField.';
      reject('syntax', keyword, `A declaration cannot start with ${keyword.text}.`, remedy);
    }
    if (this.depth > 0) reject('usage', keyword, 'Fields and constants are declared outside repeat blocks.');
    if (fieldClass) this.field(statement, fieldClass);
    else this.constant(statement);
    return undefined;
  }

  private field(statement: Declaration, fieldClass: Pick<ValueType, 'type' | 'location'>): void {
    const { keyword, name, units, value } = statement;
    if (!units) {
      const remedy = `Write ${keyword.text} ${name.text} [m/s], or [1] if it has none. To name a value that is worked out in each step, use let.`;
      reject('dimensions', name, `The field ${name.text} needs its units.`, remedy);
    }
    const type = { ...fieldClass, dimensions: units.dimensions };
    if ([...this.fields, type].reduce((sum, field) => sum + componentCount(field.type), 0) > LIMITS.components) {
      reject('limit', name, `The fields have more than ${LIMITS.components} components in all.`);
    }
    const before = new Map(this.scope);
    this.bind(statement.end, name.text, { role: 'field', value: symbolic(type) });
    const initial = value && conform(this.checker, this.checkAtStart(value, before), type, name.text, true);
    this.fields.push({ ...type, name, initial, span: statement });
  }

  private constant(statement: Declaration): void {
    const { name, units, value } = statement;
    const known = new Map(this.scope);
    for (const [key, quantity] of this.constants)
      known.set(key, { role: 'constant', value: fixedTerm(name, quantity).value });
    const missing = (): never => {
      const remedy = "Give it one after '=', or in constant/transportProperties.";
      return reject('name', name, `The constant ${name.text} has no value.`, remedy);
    };
    let term = value ? this.checkAtStart(value, known) : fixedTerm(name, this.lookup(name.text) ?? missing());
    if (units) term = conform(this.checker, term, { ...term.value, dimensions: units.dimensions }, name.text, true);
    if (term.kind !== 'fixed') {
      reject('usage', term.span, 'A constant cannot depend on fields, position or time.', 'Use let instead.');
    }
    this.constants.set(name.text, term.quantity);
    // Its value is kept from the checker, since it may be changed during a run.
    this.bind(statement.end, name.text, { role: 'constant', value: symbolic(term.value) });
  }

  /** Checks what is evaluated before the first step, when no `let` has a value yet. */
  private checkAtStart(node: Expression, scope: Scope): Term {
    this.checker.scope = scope;
    const term = this.checker.check(node);
    const early = partsOf(term).find((part) => needsStep(part) || (part.kind === 'variable' && part.role === 'let'));
    if (early) reject('usage', early.span, 'This is worked out in each step, so that it has no value at the start.');
    return term;
  }

  private bind(from: number, name: string, binding: Binding): void {
    this.scope.set(name, binding);
    this.names.push({ ...binding, name, from });
  }
}

/**
 * Parses and checks an equations file. It needs no mesh, and is quick enough to run at each keystroke. `given` holds the
 * fields of a built-in solver that the equations run beside.
 */
export function checkProgram(
  text: string,
  lookup: ConstantLookup = () => undefined,
  given: Scope = new Map(),
): Program {
  const parsed = parseProgram(text);
  const program = new ProgramChecker(lookup, given);
  const steps = program.block(parsed.statements);
  const { constants, fields, names, checker } = program;
  const diagnostics = [...parsed.diagnostics, ...program.diagnostics].sort((a, b) => a.start - b.start);
  return { statements: parsed.statements, diagnostics, constants, fields, steps, terms: checker.terms, names };
}

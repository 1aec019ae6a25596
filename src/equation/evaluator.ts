// Turns checked terms into fields and matrices: the same graph that the built-in solvers make.
import { Field, type Matrix, type Region } from '../fv';
import { fieldAlgebra } from '../fv/field';
import { previousValues, WithPast } from '../fv/past';
import { OPERATOR_FIELDS, type Operands, type Scheme } from './operatorFields';
import type { OperatorName } from './operators';
import type { Span } from './syntax';
import type { Term } from './terms';

export type Evaluated = Field | Matrix;

/** These need the past of their operands, which an expression does not keep by itself. */
const NEEDS_PAST = /::(ddt|d2dt2|ddtCorr)$/;

export interface Surroundings {
  /** A field or a constant, by its name. */
  find(name: string): Field;
  /** The term of a `let`. */
  definition?(name: string): Term | undefined;
  /** Applies an operator whose scheme is given in quotes. Without this, the text is the key in fvSchemes. */
  withScheme?(name: OperatorName, span: Span, text: string, apply: (key: Scheme) => Evaluated): Evaluated;
}

/** Serves one trace. An `age` counts time steps back from the present. */
export class Evaluator {
  /** The value of each `let`, by age. */
  private readonly lets = new Map<string, Evaluated[]>();

  constructor(
    private readonly region: Region,
    private readonly surroundings: Surroundings,
  ) {}

  /** Gives a `let` the value that it has now, which later assignments do not change. */
  define(name: string, value: Evaluated): void {
    this.lets.set(name, [value instanceof Field ? value.named(name) : value]);
  }

  field(term: Term, age = 0): Field {
    return this.evaluate(term, age) as Field;
  }

  evaluate(term: Term, age = 0): Evaluated {
    if (term.kind === 'fixed') return Field.constant(term.quantity);
    if (term.value.unknown && age > 0) return this.evaluate(term);
    if (term.kind === 'variable') return term.role === 'let' ? this.named(term.name, age) : this.stored(term.name, age);
    if (term.kind === 'algebra') {
      const operands = term.operands.map((operand) => this.field(operand, age));
      return Field.combine(operands, (...values) => term.rule(fieldAlgebra, ...values), term.label);
    }
    const { name, span, scheme } = term;
    if (name === '.oldTime') return this.evaluate(term.operands[0], age + 1);
    if (name === 't' && age > 0) return this.region.time.value.sub(this.region.time.deltaT.mul(age));
    const operands = term.operands.map((operand) =>
      NEEDS_PAST.test(name) ? this.withPast(operand, age) : this.evaluate(operand, name === '.prevIter' ? 0 : age),
    );
    const apply = (key: Scheme): Evaluated => OPERATOR_FIELDS[name](operands as Operands, key, this.region);
    return (scheme !== undefined && this.surroundings.withScheme?.(name, span, scheme, apply)) || apply(scheme);
  }

  private withPast(term: Term, age: number): Field {
    const now = this.field(term, age);
    const hasItsOwn = age === 0 && term.kind === 'variable' && term.role === 'field';
    return hasItsOwn ? now : new WithPast(now, this.field(term, age + 1), this.region);
  }

  private stored(name: string, age: number): Field {
    let field = this.surroundings.find(name);
    if (age === 0 || field.location === 'uniform') return field;
    field = field.old().named(`${name}_0`);
    for (let back = 1; back < age; back++) field = previousValues(field);
    return field;
  }

  private named(name: string, age: number): Evaluated {
    const values = this.lets.get(name) ?? [];
    this.lets.set(name, values);
    values[age] ??= this.field(this.surroundings.definition?.(name) as Term, age).named(name + '_0'.repeat(age));
    return values[age];
  }
}

// Expressions of single values: the tensor calculator.
import type { Quantity } from '../tensor/quantity';
import type { Analysis } from './analysis';
import { AlreadyReported, Checker, fixedTerm } from './checker';
import { parseProgram } from './parser';
import { conform } from './program';
import { EquationError, type Expression, reject, type Statement } from './syntax';
import { type Binding, BROKEN } from './terms';

export interface CalculatorLine {
  readonly statement: Statement;
  /** The name that the line defines, if any. */
  readonly name?: string;
  readonly expression: Expression;
  readonly value: Quantity;
}

export interface Calculation extends Analysis {
  readonly lines: readonly CalculatorLine[];
}

/** Ends each line as a semicolon would, unless a bracket is open. Offsets stay as they are. */
function endLines(text: string): string {
  let open = 0;
  return text.replace(/\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|[()\n]/g, (part) => {
    if (part === '(') open++;
    else if (part === ')') open = Math.max(0, open - 1);
    else if (part.startsWith('//')) return ' '.repeat(part.length);
    return part === '\n' && open === 0 ? ';' : part;
  });
}

/** Evaluates lines such as `a = vector(1, 2, 3) [m/s]` and `a & a`. Each may use the names before it. */
export function calculate(text: string): Calculation {
  const parsed = parseProgram(endLines(text));
  const diagnostics = [...parsed.diagnostics];
  const lines: CalculatorLine[] = [];
  const scope = new Map<string, Binding>();
  const checker = new Checker();
  checker.scope = scope;

  const evaluate = (statement: Statement): Omit<CalculatorLine, 'statement' | 'name'> => {
    if (statement.kind === 'broken') throw new AlreadyReported();
    if (statement.kind === 'repeat' || !statement.value) reject('usage', statement, 'Write a value, or name = value.');
    let term = checker.check(statement.value);
    if (statement.kind === 'declaration' && statement.units) {
      term = conform(
        checker,
        term,
        { ...term.value, dimensions: statement.units.dimensions },
        statement.name.text,
        true,
      );
    }
    if (term.kind !== 'fixed')
      reject('usage', term.span, 'The calculator has no mesh and no time: it works on single values.');
    return { expression: statement.value, value: term.quantity };
  };

  for (const statement of parsed.statements) {
    const name = 'name' in statement ? statement.name?.text : undefined;
    try {
      const line = { statement, name, ...evaluate(statement) };
      lines.push(line);
      if (name) scope.set(name, { role: 'constant', value: fixedTerm(statement, line.value).value });
    } catch (error) {
      if (error instanceof EquationError) diagnostics.push(error.diagnostic);
      else if (!(error instanceof AlreadyReported)) throw error;
      if (name) scope.set(name, BROKEN);
    }
  }
  const names = [...scope].map(([name, binding]) => ({ ...binding, name, from: 0 }));
  return { lines, diagnostics: diagnostics.sort((a, b) => a.start - b.start), terms: checker.terms, names };
}

// Checks single expressions: formulas for boundary and initial values, and derived fields.
import { CaseError, fail, type Source } from '../foam/problem';
import type { Shape } from '../tensor/quantity';
import { Checker } from './checker';
import { parseExpression } from './expressionParser';
import { needsStep } from './operators';
import { problemOf } from './problems';
import { conform } from './program';
import { contains, EquationError, type Expression, reject } from './syntax';
import { type Binding, partsOf, type Scope, type Term } from './terms';

function reported<T>(source: Source | undefined, check: () => T): T {
  try {
    return check();
  } catch (error) {
    throw error instanceof EquationError ? new CaseError([problemOf(error.diagnostic, source)]) : error;
  }
}

function checkOfPositionAndTime(checker: Checker, node: Expression): Term {
  const term = checker.check(node);
  if (partsOf(term).some((part) => part.kind === 'operator' && part.name !== 'mesh.C' && part.name !== 't')) {
    reject('usage', node, 'A formula can depend only on x, y, z and t.');
  }
  return term;
}

const fitted = (checker: Checker, term: Term, { type, dimensions }: Shape): Term =>
  conform(checker, term, { type, dimensions, location: 'cell' }, 'The field', true);

/**
 * A formula of x, y, z and t for a field of this shape. One that states no units anywhere is read in plain SI numbers;
 * in any other, units are checked throughout. Throws a CaseError.
 */
export function checkFormula(text: string, shape: Shape, source?: Source): Term {
  return reported(source, () => {
    const node = parseExpression(text);
    const checker = new Checker();
    checker.unitless = !contains(node, ({ kind }) => kind === 'units');
    return fitted(checker, checkOfPositionAndTime(checker, node), shape);
  });
}

/** What OpenFOAM's expressions call position, time and the constants. There, `pos` leaves out zero. */
const FOAM_CALLS = new Map(Object.entries({ pos: 'vector(x, y, z)', time: 't', pi: 'pi' }));

function fromFoam(node: Expression): Expression {
  const operands = node.operands.map(fromFoam);
  if (node.kind === 'name') return { ...node, name: `$${node.name}` };
  if (node.kind !== 'call') return { ...node, operands };
  const own = operands.length === 0 && FOAM_CALLS.get(node.callee.text);
  if (own) return parseExpression(own);
  if (node.callee.text !== 'pos' || operands.length !== 1) return { ...node, operands };
  return { ...node, kind: 'binary', operator: '>', operands: [...operands, parseExpression('0')] };
}

/** One of OpenFOAM's expressions of position and time, after its `name = value` variables. Throws a CaseError. */
export function checkFoamExpression(
  variables: readonly string[],
  text: string,
  shape: Shape,
  source?: Source,
): { term: Term; definitions: Map<string, Term> } {
  return reported(source, () => {
    const checker = new Checker();
    const [scope, definitions] = [new Map<string, Binding>(), new Map<string, Term>()];
    checker.scope = scope;
    checker.unitless = true;
    const check = (part: string): Term => checkOfPositionAndTime(checker, fromFoam(parseExpression(part)));
    for (const variable of variables.flatMap((list) => list.split(';')).filter((part) => part.trim())) {
      const [, name, value] = /^\s*(\w+)\s*=([\s\S]*)$/.exec(variable) ?? [];
      if (!name || scope.has(`$${name}`))
        fail('Each variable must be written "name = value", with a new name.', source);
      const term = check(value);
      definitions.set(`$${name}`, term);
      scope.set(`$${name}`, { role: 'let', value: term.value });
    }
    return { term: fitted(checker, check(text), shape), definitions };
  });
}

/** An expression of the fields in `scope`, such as `mag(curl(U))`. Throws a CaseError. */
export function checkDerived(text: string, scope: Scope, source?: Source): Term {
  return reported(source, () => {
    const checker = new Checker();
    checker.scope = scope;
    const term = checker.check(parseExpression(text));
    if (term.value.unknown) reject('usage', term.span, 'A matrix has no values to show.', 'Write fvc for fvm.');
    if (partsOf(term).some(needsStep)) {
      const remedy = 'Assign it to a field in a typed equation, and show that.';
      reject('usage', term.span, 'Time derivatives and earlier values exist only during a time step.', remedy);
    }
    return term;
  });
}

// Checks single expressions: formulas for boundary and initial values, and derived fields.
import { CaseError, type Source } from '../foam/problem';
import type { Shape } from '../tensor/quantity';
import { Checker } from './checker';
import { parseExpression } from './expressionParser';
import { problemOf } from './problems';
import { conform } from './program';
import { contains, EquationError, reject } from './syntax';
import type { Scope, Term } from './terms';

function reported(source: Source | undefined, check: () => Term): Term {
  try {
    return check();
  } catch (error) {
    throw error instanceof EquationError ? new CaseError([problemOf(error.diagnostic, source)]) : error;
  }
}

const usesOnlyPositionAndTime = (term: Term): boolean =>
  term.kind === 'algebra'
    ? term.operands.every(usesOnlyPositionAndTime)
    : term.kind === 'fixed' || term.name === 'mesh.C' || term.name === 't';

/**
 * A formula of x, y, z and t for a field of this shape. One that states no units anywhere is read in plain SI numbers;
 * in any other, units are checked throughout. Throws a CaseError.
 */
export function checkFormula(text: string, { type, dimensions }: Shape, source?: Source): Term {
  return reported(source, () => {
    const node = parseExpression(text);
    const checker = new Checker();
    checker.unitless = !contains(node, ({ kind }) => kind === 'units');
    const term = checker.check(node);
    if (!usesOnlyPositionAndTime(term)) reject('usage', node, 'A formula can depend only on x, y, z and t.');
    return conform(checker, term, { type, dimensions, location: 'cell' }, 'The field', true);
  });
}

/** An expression of the fields in `scope`, such as `mag(curl(U))`. Throws a CaseError. */
export function checkDerived(text: string, scope: Scope, source?: Source): Term {
  return reported(source, () => {
    const checker = new Checker();
    checker.scope = scope;
    const term = checker.check(parseExpression(text));
    if (term.value.unknown) reject('usage', term.span, 'A matrix has no values to show.', 'Write fvc for fvm.');
    return term;
  });
}

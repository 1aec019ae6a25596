// What the simulation takes from the typed language.
import { fail } from '../foam/problem';
import type { Field, Region } from '../fv';
import type { FormulaReader } from '../fv/region';
import type { SolverDefinition } from '../solvers/definition';
import { EQUATIONS_FILE, TYPED_APPLICATION } from './caseProgram';
import { Evaluator } from './evaluator';
import { checkDerived, checkFoamExpression, checkFormula } from './formula';
import { tokenize } from './lexer';
import { BROKEN, fieldScope, type Term } from './terms';
import { TypedSolver } from './typedSolver';

function evaluate(region: Region, term: Term, definitions?: ReadonlyMap<string, Term>): Field {
  const find = (name: string): Field => region.lookup(name);
  return new Evaluator(region, { find, definition: (name) => definitions?.get(name) }).field(term);
}

/** The key `valueExpr` holds one of OpenFOAM's expressions, and any other a formula of the typed language. */
export const readFormula: FormulaReader = (region, dictionary, key, shape) => {
  const [text, { source }] = [dictionary.word(key), dictionary.get(key)];
  if (key !== 'valueExpr') return evaluate(region, checkFormula(text, shape, source));
  const { term, definitions } = checkFoamExpression(dictionary.words('variables', []), text, shape, source);
  return evaluate(region, term, definitions);
};

/** A derived field, such as `mag(curl(U))`, of the region's fields and properties. Throws a CaseError. */
export function evaluateExpression(region: Region, text: string): Field {
  const words = new Set(tokenize(text).map((token) => token.text));
  // The names that the text does not use are there only to be suggested, so they are not worked out.
  const unused = region.names.map((name) => [name, BROKEN] as const);
  const used = fieldScope(region.names.filter((name) => words.has(name)).map((name) => [name, region.lookup(name)]));
  return evaluate(region, checkDerived(text, new Map([...unused, ...used])));
}

/** Declares what the case's equations file holds, if it has one, and returns their part of a time step. */
export function addEquations(region: Region): (() => void) | undefined {
  const text = region.foamCase.files.get(EQUATIONS_FILE);
  const solver = text === undefined ? undefined : new TypedSolver(region, text);
  return solver && (() => solver.step());
}

export const typedSolvers: readonly SolverDefinition[] = [
  {
    keyword: TYPED_APPLICATION,
    help: `Runs the equations that you type in ${EQUATIONS_FILE}, and nothing else.`,
    timing: 'transient',
    algorithm: { name: 'SIMPLE', parameters: [] },
    fields: [],
    solves: [],
    divSchemes: {},
    properties: [],
    adjustsInOpenFoam: true,
    create(region) {
      const { source } = region.foamCase.application();
      return (
        addEquations(region) ??
        fail(`The file ${EQUATIONS_FILE} is missing.`, source, 'Write it in the Equations panel.')
      );
    },
  },
];

// What the simulation takes from the typed language.
import { fail } from '../foam/problem';
import type { Field, Region } from '../fv';
import type { FormulaReader } from '../fv/region';
import type { SolverDefinition } from '../solvers/definition';

export const readFormula: FormulaReader = (_, dictionary, key) =>
  fail('Froth cannot evaluate formulas.', dictionary.get(key).source);

export function evaluateExpression(region: Region, text: string): Field {
  return region.lookup(text);
}

export const typedSolvers: readonly SolverDefinition[] = [];

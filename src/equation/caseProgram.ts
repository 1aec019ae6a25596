import type { FoamCase } from '../foam/foamCase';
import { ProblemList } from '../foam/problem';
import { dimless } from '../tensor/dimensions';
import { TENSOR_TYPES } from '../tensor/types';
import { type ConstantLookup, checkProgram, type Program } from './program';
import type { Scope } from './terms';

export const EQUATIONS_FILE = 'system/equations';

/** The application that runs the equations and nothing else. */
export const TYPED_APPLICATION = 'typedEquations';

/** Checks equations against a case, whose transportProperties may hold the values of their constants. */
export function checkAgainst(foamCase: FoamCase, text: string, given?: Scope): Program {
  const lookup: ConstantLookup = (name) => {
    for (const type of TENSOR_TYPES) {
      const found = new ProblemList().attempt(() =>
        foamCase
          .optional('transportProperties')
          ?.find(name)
          ?.as((reader) => reader.dimensioned(type)),
      );
      if (found) return { type, dimensions: found.dimensions ?? dimless, components: found.value };
    }
    return undefined;
  };
  return checkProgram(text, lookup, given);
}

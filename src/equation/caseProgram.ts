import type { FoamCase } from '../foam/foamCase';
import { ProblemList } from '../foam/problem';
import { dimless } from '../tensor/dimensions';
import { TENSOR_TYPES } from '../tensor/types';
import { checkProgram, type Program } from './program';

export const EQUATIONS_FILE = 'system/equations';

/** Checks equations against a case, whose transportProperties may hold the values of their constants. */
export function checkAgainst(foamCase: FoamCase, text: string): Program {
  return checkProgram(text, (name) => {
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
  });
}

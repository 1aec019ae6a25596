import { formatEntry } from '../foam/edit';
import type { FoamCase } from '../foam/foamCase';
import { ProblemList } from '../foam/problem';
import { dimless } from '../tensor/dimensions';
import type { Shape } from '../tensor/quantity';
import { componentCount, TENSOR_TYPES } from '../tensor/types';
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

/** What a declared field has in place of a file: zero throughout, and no gradient at any boundary. */
export function defaultFieldText({ type, dimensions }: Shape): string {
  const zero = type === 'scalar' ? '0' : `(${Array(componentCount(type)).fill(0).join(' ')})`;
  return [
    formatEntry('dimensions', `[${dimensions.join(' ')}]`),
    formatEntry('internalField', `uniform ${zero}`),
    formatEntry('boundaryField', { '.*': { type: 'zeroGradient' } }),
  ].join('\n\n');
}

import type { Registered } from '../../foam/registry';
import { gradientSchemes } from '../../fv/schemes/gradient';
import { interpolationSchemes } from '../../fv/schemes/interpolation';
import { normalGradientSchemes } from '../../fv/schemes/normalGradient';
import { timeSchemes } from '../../fv/schemes/time';

export interface SchemeChoices {
  /** The words that stand before the scheme's keyword, such as `bounded Gauss`. */
  readonly prefix: readonly string[];
  readonly schemes: readonly Registered[];
}

/** The schemes that a term may take, given the words of its present entry. */
export function schemeChoices(
  section: string,
  words: readonly string[],
  isVector: boolean,
  hasFlux: boolean,
): SchemeChoices {
  const interpolations = interpolationSchemes.all.filter(
    ({ vectorsOnly, isUpwinded }) => (isVector || !vectorsOnly) && (hasFlux || !isUpwinded),
  );
  switch (section) {
    case 'ddtSchemes':
      return { prefix: [], schemes: timeSchemes.all };
    case 'gradSchemes':
      return { prefix: [], schemes: gradientSchemes.all };
    case 'divSchemes':
      return { prefix: words[0] === 'bounded' ? ['bounded', 'Gauss'] : ['Gauss'], schemes: interpolations };
    case 'laplacianSchemes':
      return { prefix: ['Gauss', words[1] ?? 'linear'], schemes: normalGradientSchemes.all };
    case 'snGradSchemes':
      return { prefix: [], schemes: normalGradientSchemes.all };
    case 'interpolationSchemes':
      return { prefix: [], schemes: interpolations };
    default:
      return { prefix: [], schemes: [] };
  }
}

/** The field that a term such as `div(phi,U)` acts on. */
export function fieldOfTerm(term: string): string | undefined {
  return /[(,](\w+)\)$/.exec(term)?.[1];
}

/** A whole entry for a scheme, with sound values for its parameters. */
export function schemeText(prefix: readonly string[], { keyword, parameters = [] }: Registered, term: string): string {
  const values = parameters.map(({ example = '' }) => example.replace('grad(U)', `grad(${fieldOfTerm(term) ?? 'U'})`));
  return [...prefix, keyword, ...values].join(' ');
}

// The schemes of a case that can be chosen, for the Numerics form and for comparisons.
import { caseOf, findEntry, type Place } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { readFieldHeader } from '../../foam/fieldFile';
import { ifReadable } from '../../foam/problem';
import type { Registered } from '../../foam/registry';
import { turbulenceModels } from '../../solvers/turbulence';
import { solverOf, turbulenceOf } from '../settings/solverOf';
import { fieldOfTerm, schemeChoices, schemeText } from './schemeChoices';

export const FV_SCHEMES = 'system/fvSchemes';

const SECTIONS = {
  ddtSchemes: 'Time',
  divSchemes: 'Convection',
  gradSchemes: 'Gradient',
  laplacianSchemes: 'Diffusion',
  snGradSchemes: 'Normal gradient',
  interpolationSchemes: 'Interpolation',
};

type Section = keyof typeof SECTIONS;

/** The terms of a section that have a scheme to choose. */
function termsOf(files: CaseFiles, section: Section): string[] {
  const written = findEntry(files, { file: FV_SCHEMES, path: [section] })?.dictionary;
  const terms = (written?.entries ?? [])
    .filter(({ keyword, text }) => text !== 'none' && (keyword === 'default' || keyword.includes('(')))
    .map(({ keyword }) => keyword);
  if (section !== 'divSchemes') return terms;
  const needed = Object.keys({ ...solverOf(files)?.divSchemes, ...turbulenceOf(files)?.divSchemes });
  const served = terms.includes('default')
    ? needed
    : needed.filter(
        (term) =>
          written?.entries.some(({ isPattern }) => isPattern) &&
          findEntry(files, { file: FV_SCHEMES, path: [section, term] }),
      );
  const isIdle = (term: string): boolean =>
    !needed.includes(term) && turbulenceModels.all.some(({ divSchemes }) => term in divSchemes);
  const convected = [...new Set([...served, ...terms])].filter(
    (term) => /^div\(phi\w*,\w+\)$/.test(term) && !isIdle(term),
  );
  return convected.length > 0 ? convected : terms.filter((term) => term === 'default');
}

export interface SchemeSetting {
  readonly place: Place;
  readonly label: string;
  /** The field that the term acts on. */
  readonly field?: string;
  /** The present entry, and the scheme that it names. */
  readonly text: string;
  readonly chosen?: Registered;
  /** The schemes that it may take, and a whole entry for each. */
  readonly schemes: readonly Registered[];
  readonly texts: readonly string[];
}

function settingOf(files: CaseFiles, section: Section, term: string): SchemeSetting {
  const place = { file: FV_SCHEMES, path: [section, term] };
  const field = fieldOfTerm(term);
  const isVector =
    field !== undefined && ifReadable(() => readFieldHeader(caseOf(files).field(field)).type) === 'vector';
  const text = (findEntry(files, place) ?? findEntry(files, { ...place, path: [section, 'default'] }))?.text ?? '';
  const words = text.split(' ');
  const { prefix, schemes } = schemeChoices(
    section,
    words,
    isVector,
    section === 'divSchemes' || term.startsWith('reconstruct'),
  );
  const word = words[prefix.length];
  return {
    ...{ place, field, text, schemes },
    label: field ? `${SECTIONS[section]} of ${field}` : SECTIONS[section],
    chosen: schemes.find(({ keyword, aliases }) => keyword === word || aliases?.includes(word)),
    texts: schemes.map((scheme) => schemeText(prefix, scheme, term)),
  };
}

export function schemeSettings(files: CaseFiles): SchemeSetting[] {
  const hasTime = (solverOf(files)?.timing ?? 'transient') === 'transient';
  return (Object.keys(SECTIONS) as Section[])
    .filter((section) => hasTime || section !== 'ddtSchemes')
    .flatMap((section) => termsOf(files, section).map((term) => settingOf(files, section, term)));
}

import type { ReactNode } from 'react';
import { findEntry, numbersOf, setNumber } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import { setEntry } from '../../foam/edit';
import { turbulenceModels } from '../../solvers/turbulence';
import { SelectField, SliderField } from '../controls';
import { solverOf, turbulenceOf } from '../settings/solverOf';
import { useEntry } from '../settings/useEntry';
import { editCase, useCase } from '../state/caseStore';
import { useRun } from '../state/run';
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

function SchemeField({ section, term }: { readonly section: Section; readonly term: string }): ReactNode {
  const place = { file: FV_SCHEMES, path: [section, term] };
  const { files, entry, error } = useEntry(place);
  const field = fieldOfTerm(term);
  const isVector = useRun(({ fields }) => fields.some(({ name, type }) => name === field && type === 'vector'));
  const text = (entry ?? findEntry(files, { ...place, path: [section, 'default'] }))?.text ?? '';
  const words = text.split(' ');
  const { prefix, schemes } = schemeChoices(
    section,
    words,
    isVector,
    section === 'divSchemes' || term.startsWith('reconstruct'),
  );
  const word = words[prefix.length];
  const chosen = schemes.find(({ keyword, aliases }) => keyword === word || aliases?.includes(word));
  const label = field ? `${SECTIONS[section]} of ${field}` : SECTIONS[section];
  const coefficient = chosen?.parameters?.find(({ kind }) => kind === 'scalar');
  const value = numbersOf(entry).at(-1)?.value;
  const choose = (keyword: string): void => {
    const scheme = schemes.find((candidate) => candidate.keyword === keyword);
    if (scheme) editCase(label, (before) => setEntry(before, FV_SCHEMES, place.path, schemeText(prefix, scheme, term)));
  };
  return (
    <>
      <SelectField
        {...{ label, error }}
        keyword={term === 'default' ? section : term}
        help={chosen?.help}
        value={chosen?.keyword ?? text}
        options={schemes.map(({ keyword }) => keyword)}
        onChange={choose}
      />
      {coefficient && value !== undefined && (
        <SliderField
          label={`Coefficient${field ? ` for ${field}` : ''}`}
          keyword={chosen?.keyword}
          help={coefficient.help}
          {...{ value, range: [0, 1] as const, min: 0, max: 1 }}
          onChange={(next) =>
            editCase(label, (before) => setNumber(before, place, next, -1), { merge: `${section} ${term}` })
          }
        />
      )}
    </>
  );
}

export function Schemes(): ReactNode {
  const files = useCase((state) => state.files);
  const hasTime = (solverOf(files)?.timing ?? 'transient') === 'transient';
  return (Object.keys(SECTIONS) as Section[])
    .filter((section) => hasTime || section !== 'ddtSchemes')
    .flatMap((section) =>
      termsOf(files, section).map((term) => <SchemeField key={`${section} ${term}`} section={section} term={term} />),
    );
}

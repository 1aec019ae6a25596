import { zeroOf } from '../edit/boundary/fields';
import { exportFormula } from '../equation/exportFormula';
import type { CaseFiles } from '../foam/caseFiles';
import type { Dictionary } from '../foam/dictionary';
import { applyEdits, formatEntry, removeEntry, setEntry } from '../foam/edit';
import { type FieldHeader, isFieldFile, readFieldHeader } from '../foam/fieldFile';
import { FoamCase } from '../foam/foamCase';
import { foamHeader } from '../foam/header';
import { quote } from '../foam/items';

export const EXPRESSIONS_FILE = 'system/setExprFieldsDict';

function expressionOf(
  settings: Dictionary,
  key: string,
  header: FieldHeader,
): { variables: string; expression: string } {
  const { variables, expression } = exportFormula(settings.word(key), header, settings.get(key).source);
  return { variables: `(${variables.map(quote).join(' ')})`, expression: quote(expression) };
}

/** Rewrites the formulas of one time folder in the expression syntax of openfoam.com. */
export function translateFormulas(given: CaseFiles, time: string): CaseFiles {
  const foamCase = new FoamCase(given);
  const initial: string[] = [];
  let files = given;
  for (const name of foamCase.fieldNames(time)) {
    const path = foamCase.fieldPath(name, time) ?? '';
    const text = given.get(path) ?? '';
    if (!/formula|#include/i.test(text) || !isFieldFile(text)) continue;
    const field = foamCase.dictionary(path);
    const header = readFieldHeader(field);
    const zero = zeroOf(header.type);
    for (const { keyword, dictionary } of field.subDictOrEmpty('boundaryField').entries) {
      if (dictionary?.word('type', '') !== 'formula') continue;
      const { variables, expression } = expressionOf(dictionary, 'formula', header);
      const entries = {
        type: 'exprFixedValue',
        variables,
        valueExpr: expression,
        value: dictionary.find('value')?.text ?? zero,
      };
      for (const [key, value] of Object.entries(entries))
        files = setEntry(files, path, ['boundaryField', keyword, key], value);
      files = removeEntry(files, path, ['boundaryField', keyword, 'formula']);
    }
    if (field.has('internalFormula')) {
      if (!field.has('internalField')) files = setEntry(files, path, ['internalField'], zero);
      const settings = { field: name, keepPatches: 'true', ...expressionOf(field, 'internalFormula', header) };
      initial.push(`    ${formatEntry(name, settings, '    ')}\n`);
    }
  }
  if (initial.length === 0) return files;
  return new Map(files).set(
    EXPRESSIONS_FILE,
    `${foamHeader('dictionary', EXPRESSIONS_FILE)}\nexpressions\n(\n${initial.join('')});\n`,
  );
}

/** Writes out the settings that Froth assumes when a case leaves them out, and that OpenFOAM insists on. */
export function supplySettings(given: CaseFiles, solved: readonly string[], needsPotential: boolean): CaseFiles {
  const foamCase = new FoamCase(given);
  const [schemes, solution] = [foamCase.dictionary('fvSchemes'), foamCase.dictionary('fvSolution')];
  const solvers = solution.subDictOrEmpty('solvers');
  let files = given;
  const copySolver = (name: string, from: string): void => {
    const entries = solvers.has(name) ? undefined : solvers.find(from)?.dictionary?.entries;
    if (entries)
      files = setEntry(
        files,
        solution.name,
        ['solvers', name],
        Object.fromEntries(entries.map(({ keyword, text }) => [keyword, text])),
      );
  };
  for (const name of solved) copySolver(`${name}Final`, name);
  if (/^(rho|sonic)/.test(foamCase.application().name) && !solvers.has('rho')) {
    files = setEntry(files, solution.name, ['solvers', 'rho.*'], { solver: 'diagonal' });
  }
  if (needsPotential) {
    copySolver('Phi', solvers.has('p_rgh') ? 'p_rgh' : 'p');
    if (!solution.has('potentialFlow'))
      files = setEntry(files, solution.name, ['potentialFlow'], { nNonOrthogonalCorrectors: '0' });
  }
  if (!schemes.has('wallDist') && foamCase.turbulence().model.includes('SST')) {
    files = setEntry(files, schemes.name, ['wallDist'], { method: 'meshWave' });
  }
  return files;
}

/** OpenFOAM v1912 refuses the result of `#eval` where it wants a whole number, as in a block's cell counts. */
export function withPlainCounts(files: CaseFiles): CaseFiles {
  const blocks = new FoamCase(files).optional('blockMeshDict')?.find('blocks')?.read().list().items ?? [];
  const edits = blocks
    .flatMap((item) => (item.kind === 'list' ? item.items : []))
    .flatMap((item) => {
      const { file, start } = item.source;
      const isEvaluated = /^(#eval|\$\{\{)/.test(files.get(file)?.slice(start, start + 5) ?? '');
      return isEvaluated && item.kind === 'number' && Number.isInteger(item.value)
        ? [{ source: item.source, text: item.text }]
        : [];
    });
  return applyEdits(files, edits);
}

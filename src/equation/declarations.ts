// Makes the constants and fields that an equations file declares.

import { fail, type Source } from '../foam/problem';
import { parseDictionary } from '../foam/resolve';
import { Field, hasFieldFile, type Region, readField, readFlux } from '../fv';
import { DEFAULT_CONTROLS } from '../fv/solution';
import { CONSTRAINT_TYPES } from '../mesh/patchTypes';
import { tensors } from '../tensor/algebra';
import { defaultFieldText } from './caseProgram';
import type { Evaluator } from './evaluator';
import { allSteps, type FieldDeclaration, type Program, termsOf } from './program';
import type { Span } from './syntax';
import { partsOf, type Term } from './terms';

const namesIn = (terms: readonly Term[]): Set<string> =>
  new Set(terms.flatMap(partsOf).flatMap((part) => (part.kind === 'variable' ? part.name : [])));

function declareCellField(
  region: Region,
  declaration: FieldDeclaration,
  isSolved: boolean,
  initial?: () => Field,
): void {
  const { name, type, dimensions } = declaration;
  const spec = { name: name.text, type, dimensions, help: '', hasLevel: type === 'scalar', keepsAll: !isSolved };
  const field = readField(region, spec, parseDictionary(defaultFieldText(declaration)));
  // A run that is resumed has its values in the file.
  if (initial && (region.start.value === 0 || !hasFieldFile(region, name.text))) {
    field.set('inner', initial().inner);
    field.initialiseBoundary();
  }
}

export function declare(
  region: Region,
  program: Program,
  text: string,
  evaluator: () => Evaluator,
  sourceOf: (span: Span) => Source,
): void {
  const { mesh, origins, problems, solution, start } = region;
  const stepTerms = allSteps(program.steps).flatMap(termsOf);
  const unknowns = new Set(stepTerms.flatMap(partsOf).map(({ value }) => value.unknown?.name));
  const [usedInSteps, usedAtStart] = [stepTerms, program.fields.flatMap(({ initial }) => initial ?? [])].map(namesIn);

  for (const [name, value] of program.constants) {
    const parameter = region.parameter(name, value, value.components, `typed ${name}`);
    if (!region.names.includes(name)) region.derived.set(name, () => parameter);
    // A change to it could otherwise never be seen.
    if (usedAtStart.has(name) && !usedInSteps.has(name)) origins.push(`${value.components}`);
  }

  for (const declaration of program.fields) {
    const { name, type, dimensions, location, initial, span } = declaration;
    if (region.stored.has(name.text))
      fail(`The solver has a field named ${name.text} already.`, sourceOf(name), 'Choose another name.');
    const first = initial && ((): Field => evaluator().field(initial));
    origins.push(text.slice(span.start, span.end).replace(/\s/g, ''));
    if (location === 'face') {
      readFlux(region, name.text, first ?? (() => Field.constant(tensors.zero(type, dimensions))));
      continue;
    }
    declareCellField(region, declaration, unknowns.has(name.text), first);
    if (!unknowns.has(name.text)) continue;
    if (!solution.dictionary.optionalDict('solvers')?.has(name.text))
      solution.supplied.set(name.text, DEFAULT_CONTROLS);
    if (!hasFieldFile(region, name.text) && mesh.patches.some(({ patch }) => !CONSTRAINT_TYPES.includes(patch.type))) {
      problems.add({
        severity: 'notice',
        message: `There is no file ${start.name}/${name.text}, so ${name.text} has zeroGradient on every patch.`,
        source: sourceOf(name),
        remedy: 'Add the file to give it other boundary conditions.',
      });
    }
  }
}

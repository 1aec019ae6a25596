// Reads a field's boundaryField, and says what is wrong with it.
import type { Dictionary } from '../foam/dictionary';
import { CaseError, type Problem } from '../foam/problem';
import { nearest } from '../foam/registry';
import { ZERO } from '../kernel/node';
import { CONSTRAINT_TYPES } from '../mesh/patchTypes';
import type { Patch } from '../mesh/polyMesh';
import { boundaryConditions } from './boundary';
import { type Closure, gradient } from './boundary/closures';
import { type Condition, derivedCondition, FIXED, refusal } from './boundary/condition';
import { PatchContext } from './boundary/patchContext';
import type { BoundaryPatch } from './mesh/numbering';
import type { Painter } from './setFields';
import type { VolField } from './volField';

const isConstraint = (type: string): boolean => CONSTRAINT_TYPES.includes(type);

function refuse(patch: Patch, problem: Omit<Problem, 'severity'>): never {
  throw new CaseError([{ severity: 'error', subject: { patch: patch.name }, ...problem }]);
}

/** The patch's entry. A patch whose type decides its condition needs none. */
function entryFor(field: VolField, all: Dictionary, patch: Patch): Dictionary | undefined {
  const entry = all.findForPatch(patch.name, patch.groups);
  if (isConstraint(patch.type) && (!entry || entry.isPattern)) return undefined;
  if (!entry) {
    const patches = field.region.mesh.host.poly.patches.map(({ name }) => name);
    const guess = nearest(
      patch.name,
      all.keys.filter((key) => !patches.includes(key)),
    );
    refuse(patch, {
      message: `The field '${field.key}' has no condition for the patch '${patch.name}'.`,
      source: guess ? all.exact(guess)?.source : { ...all.source, end: all.source.start },
      remedy: guess
        ? `Is '${guess}' a misspelling of it?`
        : `Add '${patch.name} { type zeroGradient; }', or another type.`,
    });
  }
  const settings = entry.as((reader) => reader.dictionary());
  const type = settings.word('type');
  if (type === patch.type || !(isConstraint(type) || isConstraint(patch.type))) return settings;
  const { source } = settings.get('type').items[0];
  const right = isConstraint(patch.type) ? patch.type : undefined;
  return refuse(patch, {
    message: `The field '${field.key}' has the type '${type}' on '${patch.name}', but the mesh gives that patch the type '${patch.type}'.`,
    source,
    related: patch.source && [patch.source],
    remedy: right
      ? `Write '${right}' here, or change the patch's type.`
      : `Choose another condition, or give the patch the type '${type}'.`,
    fix: right ? { label: `Write ${right}`, edits: [{ source, text: right }] } : undefined,
  });
}

function readCondition(field: VolField, patch: BoundaryPatch, dictionary: Dictionary, painter?: Painter): Condition {
  const { source } = dictionary.get('type').items[0];
  const { keyword, types, create, fixesValue, assignable, isOpen } = boundaryConditions.get(
    dictionary.word('type'),
    source,
  );
  if (types && !types.includes(field.type))
    refuse(patch.patch, {
      message: `'${keyword}' is for ${types.join(' or ')} fields, but '${field.key}' is a ${field.type}.`,
      source,
      remedy: 'Choose another condition.',
    });
  const behaviour = create(new PatchContext(field, patch, dictionary, (values) => painter?.faces(patch, values)));
  return {
    ...behaviour,
    type: keyword,
    dictionary,
    fixesValue,
    assignable,
    isOpen,
    refuse: refusal(patch, dictionary),
  };
}

/** A condition that cannot be read is reported, and a harmless one stands in so that other problems are found too. */
export function readConditions(field: VolField, all: Dictionary | undefined, painter?: Painter): Condition[] {
  const { region } = field;
  const { mesh, problems } = region;
  const entries = new Map<Patch, Dictionary | undefined>();
  for (const patch of mesh.host.poly.patches)
    if (all && patch.size > 0) problems.attempt(() => entries.set(patch, entryFor(field, all, patch)));
  return mesh.patches.map((patch) => {
    const derived = derivedCondition(region, patch, field.type);
    if (isConstraint(patch.patch.type)) return derived;
    const dictionary = entries.get(patch.patch);
    const condition = dictionary && problems.attempt(() => readCondition(field, patch, dictionary, painter));
    const standIn = (): Closure =>
      gradient(
        mesh.deltaCoeffs.boundary,
        field.variables.map(() => ZERO),
      );
    return condition ?? { ...derived, ...FIXED, isOpen: true, closure: standIn };
  });
}

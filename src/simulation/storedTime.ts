// Opens one of a case's stored time folders.
import { setEntry } from '../foam/edit';
import { FoamCase } from '../foam/foamCase';
import { fail } from '../foam/problem';
import type { Model } from './model';

/** The case as it would be to start from that time. A cell field that the folder lacks is taken from the start. */
export function atTime(foamCase: FoamCase, timeName: string, fields: readonly string[]): FoamCase {
  if (!foamCase.times().some(({ name }) => name === timeName)) fail(`The case has no time folder '${timeName}'.`);
  const files = new Map(foamCase.files);
  for (const name of fields.filter((field) => !field.startsWith('phi') && !foamCase.fieldPath(field, timeName))) {
    const text = files.get(foamCase.fieldPath(name, foamCase.startTime().name) ?? '');
    if (text !== undefined) files.set(`${timeName}/${name}`, text);
  }
  const controlDict = foamCase.pathOf('controlDict') ?? '';
  return new FoamCase(
    setEntry(setEntry(files, controlDict, ['startFrom'], 'startTime'), controlDict, ['startTime'], timeName),
  );
}

/** Moves saved arrays from the levels that one model holds its fields about to those of another. */
export function relevel(arrays: Map<string, Float64Array>, from: Model, to: Model): Map<string, Float64Array> {
  for (const [name, { level, variables }] of from.region.stored) {
    const change = level - (to.region.stored.get(name)?.level ?? level);
    for (const { slot } of variables.flatMap((parts) => (parts ? [parts.inner, parts.boundary] : []))) {
      const values = arrays.get(slot.key);
      if (values && change !== 0)
        arrays.set(
          slot.key,
          values.map((value) => value + change),
        );
    }
  }
  return arrays;
}

// Inlet turbulence as people state it: k = 1.5 (I U)^2, epsilon = Cmu^0.75 k^1.5 / L, omega = k^0.5 / (Cmu^0.25 L).

import { caseOf, findEntry, numbersOf, type Place, setNumber } from '../../edit/entries';
import type { CaseFiles } from '../../foam/caseFiles';
import type { Entry } from '../../foam/dictionary';
import { setEntry } from '../../foam/edit';
import { ifReadable } from '../../foam/problem';

const CMU = 0.09;
const BY_INTENSITY = 'turbulentIntensityKineticEnergyInlet';
/** A wall that fixes k does so at about zero. */
const LEAST_INLET_K = 1e-9;

const SCALE_FIELDS = {
  epsilon: {
    type: 'turbulentMixingLengthDissipationRateInlet',
    length: (k: number, value: number) => (CMU ** 0.75 * k ** 1.5) / value,
  },
  omega: {
    type: 'turbulentMixingLengthFrequencyInlet',
    length: (k: number, value: number) => Math.sqrt(k) / (CMU ** 0.25 * value),
  },
};

export type ScaleField = keyof typeof SCALE_FIELDS;

export interface InletTurbulence {
  readonly patch: string;
  /** A share of the speed. */
  readonly intensity?: number;
  readonly length?: number;
}

function placeOf(files: CaseFiles, field: string, ...path: string[]): Place {
  const foamCase = caseOf(files);
  const time = ifReadable(() => foamCase.startTime().name) ?? '0';
  return { file: foamCase.fieldPath(field, time) ?? `${time}/${field}`, path: ['boundaryField', ...path] };
}

const threeFigures = (value: number): number | undefined =>
  value > 0 && value < Infinity ? Number(value.toPrecision(3)) : undefined;

export function readInlets(files: CaseFiles, scaleField: ScaleField): InletTurbulence[] {
  const entry = (field: string, ...path: string[]): Entry | undefined =>
    findEntry(files, placeOf(files, field, ...path));
  return (entry('k')?.dictionary?.keys ?? []).flatMap((patch) => {
    const numbers = (field: string, key: string): number[] =>
      numbersOf(entry(field, patch, key)).map(({ value }) => value);
    const type = entry('k', patch, 'type')?.text;
    const speed = Math.hypot(...numbers('U', 'value'));
    const [given] = type === BY_INTENSITY ? numbers('k', 'intensity') : [];
    const k = given === undefined ? numbers('k', 'value')[0] : 1.5 * (given * speed) ** 2;
    if (type !== BY_INTENSITY && !(type === 'fixedValue' && k > LEAST_INLET_K)) return [];
    const intensity = given ?? threeFigures(Math.sqrt(k / 1.5) / speed);
    const length =
      numbers(scaleField, 'mixingLength')[0] ??
      threeFigures(SCALE_FIELDS[scaleField].length(k, numbers(scaleField, 'value')[0]));
    return [{ patch, intensity, length }];
  });
}

/** Gives an inlet the conditions that take an intensity and a length, so that it follows the speed from then on. */
export function setInlet(
  files: CaseFiles,
  scaleField: ScaleField,
  { patch, intensity, length }: InletTurbulence,
): CaseFiles {
  const set = (before: CaseFiles, field: string, type: string, key: string, value: number | undefined): CaseFiles => {
    if (value === undefined) return before;
    const { file, path } = placeOf(before, field, patch);
    return setNumber(setEntry(before, file, [...path, 'type'], type), { file, path: [...path, key] }, value);
  };
  return set(
    set(files, 'k', BY_INTENSITY, 'intensity', intensity),
    scaleField,
    SCALE_FIELDS[scaleField].type,
    'mixingLength',
    length,
  );
}

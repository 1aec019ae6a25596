import { expect, test } from 'vitest';
import { findEntry, isComputed, numbersOf, problemAt, setNumber } from './entries';

const TEXT = `speed 2; // mine
nu nu [0 2 -1 0 0 0 0] 0.01; /* water */
inlet { value uniform ($speed 0 0); }
half #eval{ $speed/2 };
`;
const files = new Map([['f', TEXT]]);
const at = (...path) => ({ file: 'f', path });

test('a form changes one number and keeps the dimensions and comments', () => {
  expect(setNumber(files, at('nu'), 0.5).get('f')).toBe(TEXT.replace('0.01', '0.5'));
  expect(setNumber(files, at('inlet', 'value'), 7, 1).get('f')).toBe(TEXT.replace('$speed 0 0', '$speed 7 0'));
});

test('a number that comes from a variable is changed where the variable is defined', () => {
  expect(setNumber(files, at('inlet', 'value'), 3).get('f')).toBe(TEXT.replace('speed 2', 'speed 3'));
});

test('a missing entry is added', () => {
  expect(findEntry(setNumber(files, at('PISO', 'nCorrectors'), 3), at('PISO', 'nCorrectors')).text).toBe('3');
});

test('the result of a formula is told from a written number', () => {
  const computed = (place) => isComputed(files, numbersOf(findEntry(files, place))[0]);
  expect([at('half'), at('nu'), at('inlet', 'value')].map(computed)).toEqual([true, false, false]);
});

test('a problem belongs to the entry that it points into', () => {
  const problem = { severity: 'error', message: 'Too fast.', source: findEntry(files, at('speed')).items[0].source };
  expect(problemAt([problem], findEntry(files, at('inlet', 'value')))).toBe(problem);
  expect(problemAt([problem], findEntry(files, at('nu')))).toBeUndefined();
});

test('a number that a merge or a pattern lends is overridden, and not changed for the lender', () => {
  const lent = new Map([['f', 'p { tolerance 1; } pFinal { $p; } relax { ".*" 1; }']]);
  const changed = setNumber(setNumber(lent, at('pFinal', 'tolerance'), 2), at('relax', 'U'), 3);
  const places = [at('p', 'tolerance'), at('pFinal', 'tolerance'), at('relax', 'k'), at('relax', 'U')];
  expect(places.map((place) => findEntry(changed, place).text)).toEqual(['1', '2', '1', '3']);
});

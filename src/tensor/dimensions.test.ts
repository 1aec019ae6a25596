import fc from 'fast-check';
import { expect, test } from 'vitest';
import { dimensionSet, formatDimensions, parseDimensions } from './dimensions';

test.each([
  ['m^2 s^-1', [0, 2, -1], 'm^2/s'],
  ['0 2 -1 0 0', [0, 2, -1], 'm^2/s'],
  ['0 0 0 0 0 1 -1', [0, 0, 0, 0, 0, 1, -1], 'A/cd'],
  ['Pa', [1, -1, -2], 'kg/(m s^2)'],
  ['Pa*s', [1, -1, -1], 'kg/(m s)'],
  ['W/m/K', [1, 1, -3, -1], 'kg m/(s^3 K)'],
  ['J/(kg K)', [0, 2, -2, -1], 'm^2/(s^2 K)'],
  ['(m/s)^2', [0, 2, -2], 'm^2/s^2'],
  ['1/s', [0, 0, -1], '1/s'],
  ['m^0.5', [0, 0.5], 'm^0.5'],
  ['', [], '1'],
])('[%s] is read and written', (text, powers, written) => {
  expect(parseDimensions(text)).toEqual(dimensionSet(...powers));
  expect(formatDimensions(dimensionSet(...powers))).toBe(written);
});

test('any dimensions are read back as they were written', () => {
  const power = fc.integer({ min: -8, max: 8 }).map((n) => n / 2);
  fc.assert(
    fc.property(fc.array(power, { minLength: 7, maxLength: 7 }), (powers) => {
      expect(parseDimensions(formatDimensions(dimensionSet(...powers)))).toEqual(dimensionSet(...powers));
    }),
  );
});

test.each(['mm', 'm^', 'm/', '(m', 'm)', '0 1 -1', '2 m', 'constructor'])('[%s] is refused', (text) => {
  expect(() => parseDimensions(text)).toThrow(/Cannot read the units/);
});

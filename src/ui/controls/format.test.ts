import { expect, test } from 'vitest';
import { checkNumber, formatNumber, formatUnit } from './format';

test('numbers and units read plainly', () => {
  expect([0.1 + 0.2, 1.5e-5, 123456, 2e7, -0].map((value) => formatNumber(value))).toEqual([
    '0.3',
    '1.5e-5',
    '123500',
    '2e7',
    '0',
  ]);
  expect(['m^2/s', 'kg m^-3', 'm^0.5'].map(formatUnit)).toEqual(['m²/s', 'kg m⁻³', 'm^0.5']);
});

test.each([
  ['1e-3', {}, undefined],
  ['0,5', {}, 'Use a decimal point: 0.5'],
  ['', {}, 'Enter a number, such as 0.5 or 1e-3.'],
  ['1e999', {}, 'Enter a number, such as 0.5 or 1e-3.'],
  ['2.5', { integer: true }, 'Enter a whole number.'],
  ['0', { positive: true }, 'Must be greater than 0.'],
  ['2', { max: 1 }, 'Must be at most 1.'],
])('typing %j under %j', (text, rules, message) => {
  expect(checkNumber(text, rules)).toBe(message);
});

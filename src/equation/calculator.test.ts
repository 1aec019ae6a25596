import { expect, test } from 'vitest';
import { parseDimensions } from '../tensor/dimensions';
import { calculate } from './calculator';
import { ALGEBRA_ROWS, literal, OPERANDS } from './testing/algebraTable';

const definitions = OPERANDS.map((row) => `${row[0]} = ${literal(row)}\n`).join('');

test.each(ALGEBRA_ROWS)('on single values, %s is a %s [%s]', (text, type, units, components) => {
  const { lines, diagnostics } = calculate(definitions + text);
  expect(diagnostics).toEqual([]);
  expect(lines.at(-1)?.value).toEqual({
    type,
    dimensions: parseDimensions(units),
    components: components.map((value) => expect.closeTo(value, 8)),
  });
});

test('the lines after a mistake are still worked out', () => {
  const { lines, diagnostics } = calculate('a = 1 [m] + 1 [s]\n2*a\nsin(t)\n3');
  expect(diagnostics.map(({ kind }) => kind)).toEqual(['dimensions', 'dimensions']);
  expect(lines.map(({ value }) => value.components)).toEqual([[3]]);
});

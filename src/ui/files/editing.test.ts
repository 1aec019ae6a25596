import fc from 'fast-check';
import { expect, test } from 'vitest';
import { builtIn } from '../../share/testing/cases';
import { cursorAfter } from './cursor';
import { suggestionsAt } from './suggestions';
import { changeBetween, offsetInEditor, withLineEndsOf, withPlainLineEnds } from './text';

test.each([
  ['appl', { path: [], before: [], typed: 'appl' }],
  [
    'a { b 1; } // {\ndivSchemes\n{\n div(phi,U) Gauss up',
    { path: ['divSchemes'], before: ['div(phi,U)', 'Gauss'], typed: 'up' },
  ],
  ['#include "x"\nboundaryField { "in.*" { type ', { path: ['boundaryField', 'in.*'], before: ['type'], typed: '' }],
  ['a 1; // a remark', undefined],
  ['a 1; /* a remark\nb', undefined],
])('the cursor after %j', (text, cursor) => {
  expect(cursorAfter(text)).toEqual(cursor);
});

test('the change between two texts turns one into the other', () => {
  const text = fc.string({ unit: fc.constantFrom('a', 'b', '\n') });
  fc.assert(
    fc.property(text, text, (before, after) => {
      const { from = 0, to = 0, insert = '' } = changeBetween(before, after) ?? {};
      expect(before.slice(0, from) + insert + before.slice(to)).toBe(after);
    }),
    { seed: 1 },
  );
});

test('a file keeps its Windows line ends, and places in it still fit', () => {
  const file = 'a 1;\r\nb 2;\r\n';
  expect(withLineEndsOf(file, withPlainLineEnds(file))).toBe(file);
  expect(withPlainLineEnds(file)[offsetInEditor(file, file.indexOf('b'))]).toBe('b');
});

test.each([
  ['system/controlDict', 'application ', 'simpleFoam', 'deltaT'],
  ['system/fvSchemes', 'divSchemes { div(phi,U) Gauss ', 'limitedLinearV', 'Euler'],
  ['system/fvSchemes', 'divSchemes { div(phi,T) bounded Gauss ', 'vanLeer', 'limitedLinearV'],
  ['system/fvSolution', 'PISO { ', 'nCorrectors', 'tolerance'],
  ['0/U', 'boundaryField { lid { type ', 'noSlip', 'epsilonWallFunction'],
  ['0/U', 'boundaryField { lid { value $', '$internalField', 'uniform'],
  ['constant/transportProperties', '', 'nu', 'transportModel'],
])('in %s, %j offers %s and not %s', async (file, text, wanted, unwanted) => {
  const offered = suggestionsAt(await builtIn('cavity'), file, cursorAfter(text)).map(({ keyword }) => keyword);
  expect(offered).toContain(wanted);
  expect(offered).not.toContain(unwanted);
});

import { expect, it } from 'vitest';
import type { CaseFiles } from './caseFiles';
import { entryAt, removeEntry, renameEntry, setEntry } from './edit';
import { readDictionary } from './resolve';
import { filesOf } from './testing/cases';

const TEXT = `speed 2; // m/s
field
{
    value   uniform ($speed /* y */ 0   0); // kept
}
boundary
(
    inlet { type patch; }
);
`;
const files = filesOf({ f: TEXT });

it('rewrites only the numbers that differ', () => {
  expect(setEntry(files, 'f', ['field', 'value'], 'uniform (2 0 5)').get('f')).toBe(TEXT.replace('0   0', '0   5'));
  expect(setEntry(files, 'f', ['field', 'value'], 'uniform (3 0 0)').get('f')).toBe(TEXT.replace('$speed', '3'));
});

it('adds an entry after the last comment, with its indent and line ends', () => {
  const added = TEXT.replace('// kept', '// kept\n    type            slip;');
  expect(setEntry(files, 'f', ['field', 'type'], 'slip').get('f')).toBe(added);
  const windows = filesOf({ f: TEXT.replaceAll('\n', '\r\n') });
  expect(setEntry(windows, 'f', ['field', 'type'], 'slip').get('f')).toBe(added.replaceAll('\n', '\r\n'));
});

it('reaches into a list of patches', () => {
  const added = setEntry(files, 'f', ['boundary', 'outlet', 'type'], 'wall');
  expect(entryAt(readDictionary(added, 'f'), ['boundary', 'outlet', 'type'])?.text).toBe('wall');
  expect(removeEntry(added, 'f', ['boundary', 'outlet']).get('f')).toBe(TEXT);
  expect(renameEntry(files, 'f', ['boundary', 'inlet'], 'left').get('f')).toBe(TEXT.replace('inlet', 'left'));
});

it('makes missing parents and files', () => {
  const made = readDictionary(setEntry(new Map(), 'system/new', ['a', 'b'], '1'), 'system/new');
  expect([made.subDict('FoamFile').word('object'), made.subDict('a').scalar('b')]).toEqual(['new', 1]);
});

it('keeps what a pattern gave to a name that it now sets apart', () => {
  const edited = readDictionary(setEntry(filesOf({ f: '"U|k" { a 1; b 2; }' }), 'f', ['U', 'b'], '3'), 'f');
  expect([`${edited.subDict('U')}`, `${edited.subDict('k')}`]).toEqual(['a 1; b 3;', 'a 1; b 2;']);
});

it('quotes patterns, and nothing else', () => {
  const keys = [
    'div((nuEff*dev2(T(grad(U)))))',
    'laplacian((1|A(U)),p)',
    'alpha.water',
    '(U|k)',
    'rho.*',
    'wall[12]',
    'p|q',
  ];
  const edited = keys.reduce((result: CaseFiles, key) => setEntry(result, 'f', [key], '1'), filesOf({ f: '' }));
  expect(
    readDictionary(edited, 'f')
      .entries.filter(({ isPattern }) => isPattern)
      .map(({ keyword }) => keyword),
  ).toEqual(keys.slice(3));
});

it('sets the entry that counts, and removes all of a name', () => {
  const twice = filesOf({ f: 'a 1;\na 2;\nb 3;' });
  expect(setEntry(twice, 'f', ['a'], '5').get('f')).toBe('a 1;\na 5;\nb 3;');
  expect(removeEntry(twice, 'f', ['a']).get('f')).toBe('b 3;');
});

import { gzipSync, strToU8, zipSync } from 'fflate';
import { createTar } from 'nanotar';
import { describe, expect, it } from 'vitest';
import { writeZip } from './archive';
import { decodeFile, encodeFile } from './encoding';
import { groupIgnored, importCase } from './importCase';
import { builtIn, rawFiles, refusal } from './testing/cases';

const cavity = await builtIn('cavity');
const under = (folder: string) => [...cavity].map(([path, text]) => [folder + path, text] as const);
const zipOf = (files: Iterable<readonly [string, string]>) =>
  zipSync(Object.fromEntries([...files].map(([path, text]) => [path, strToU8(text)])));
const tarOf = (files: Iterable<readonly [string, string]>) =>
  createTar([...files].map(([name, data]) => ({ name, data })));

describe('encodings', () => {
  const text = 'nu 0.01; // viscosité\n';
  it.each([
    ['UTF-8 with a mark', Buffer.from(`\ufeff${text}`)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${text}`, 'utf16le')],
    ['big-endian UTF-16', Buffer.from(`\ufeff${text}`, 'utf16le').swap16()],
    ['UTF-16 with no mark', Buffer.from(text, 'utf16le')],
    ['Latin-1', Buffer.from(text, 'latin1')],
  ])('reads %s', (_, bytes) => {
    expect(decodeFile(bytes)).toBe(text);
  });

  it('tells a stray zero from a file that is not text', () => {
    expect(decodeFile(Buffer.from(`${text}\0`))).toBe(`${text}\0`);
    expect(decodeFile(new Uint8Array(Float64Array.of(1, 2, 3).buffer))).toBeUndefined();
  });

  it('keeps every byte of a binary file', () => {
    const bytes = Uint8Array.from([...Buffer.from('FoamFile { format binary; }'), ...Array(256).keys()]);
    expect(encodeFile(decodeFile(bytes) ?? '')).toEqual(bytes);
  });
});

describe('finding the case', () => {
  it.each([
    ['a folder', under('flow/')],
    ['gzipped files', under('flow/').map(([path, text]) => [`${path}.gz`, gzipSync(strToU8(text))] as const)],
    ['a zip with the case some folders down', [['work.zip', zipOf(under('home/run/flow/'))] as const]],
    ['a zip of the case itself', [['flow.zip', zipOf(under(''))] as const]],
    [
      'a zip with Windows paths',
      [['a.zip', zipOf(under('flow/').map(([path, text]) => [path.replaceAll('/', '\\'), text]))] as const],
    ],
    ['a tar.gz', [['work.tar.gz', gzipSync(tarOf(under('./flow/')))] as const]],
    ["Froth's own zip", [['x.zip', writeZip('flow', cavity)] as const]],
  ])('reads %s', async (_, files) => {
    expect(await importCase(rawFiles(files))).toEqual({ name: 'flow', files: cavity, ignored: [] });
  });

  it('leaves litter out, and says why', async () => {
    const litter = [
      '0/U~',
      '0/.U.swp',
      'system/fvSchemes.bak',
      '0/p:Zone.Identifier',
      'processor0/0/U',
      'processor0/0/p',
      'log.icoFoam',
      'Allrun',
      'plot.gp',
    ];
    const { files, ignored } = await importCase(
      rawFiles([
        ...under('a/'),
        ...litter.map((path) => [`a/${path}`, 'x'] as const),
        ['__MACOSX/a/system/controlDict', ''],
        ['b/system/controlDict', ''],
      ]),
    );
    expect(files).toEqual(cavity);
    expect(ignored).toHaveLength(litter.length + 2);
    expect(groupIgnored(ignored)).toContainEqual({
      paths: 'a/processor0/',
      reason: expect.stringContaining('reconstructPar'),
    });
  });

  it('keeps a file outside the usual folders if it is included', async () => {
    const given = rawFiles([
      ['system/controlDict', '#include "../a"'],
      ['a', '#include "more/b"'],
      ['more/b', ''],
      ['c', ''],
    ]);
    expect([...(await importCase(given)).files.keys()].sort()).toEqual(['a', 'more/b', 'system/controlDict']);
  });

  it('takes a lone blockMeshDict under any name', async () => {
    const text = cavity.get('system/blockMeshDict') ?? '';
    expect([...(await importCase(rawFiles([['mesh (1).txt', text]]))).files]).toEqual([['system/blockMeshDict', text]]);
    expect(await refusal(() => importCase(rawFiles([['notes.txt', 'hello']])))).toContain('No OpenFOAM case');
  });
});

describe('bad archives', () => {
  const escapes = ['../out', 'a/../../out', '/tmp/out', 'C:/out', '..\\out'].map((path) => [path, 'x'] as const);

  it('drops paths that leave the case', async () => {
    const { files, ignored } = await importCase(rawFiles([['a.zip', zipOf([...under(''), ...escapes])]]));
    expect(files).toEqual(cavity);
    expect(ignored.map(({ reason }) => reason)).toEqual(escapes.map(() => 'its path leads outside the case'));
    expect((await importCase(rawFiles([['a.tar', tarOf([...under(''), ...escapes])]]))).files).toEqual(cavity);
  });

  it.each([
    ['a.zip', zipOf(cavity)],
    ['a.tgz', gzipSync(tarOf(cavity))],
    ['a.tar', tarOf(cavity)],
  ])('refuses a cut-off %s', async (name, bytes) => {
    expect(await refusal(() => importCase(rawFiles([[name, bytes.slice(0, 1200)]])))).toContain('download it again');
  });
});

import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { CASES_FOLDER } from '../cli/installation';
import { pullBlock } from '../edit/blocks/pullBlock';
import { bendEdge } from '../edit/blocks/shape';
import { splitBlock } from '../edit/blocks/splitBlock';
import { renamePatch } from '../edit/boundary/renamePatch';
import { withSlider } from '../edit/choices';
import { editMesh } from '../edit/editMesh';
import { caseFromTemplate } from '../edit/new/fromTemplate';
import { TEMPLATES } from '../edit/new/templates';
import { readNotes } from '../edit/notes';
import { setEntry } from '../foam/edit';
import { checksum } from './checksum';
import FIXTURES from './fixtures/links-v1.json';
import { decodeLink, encodeLink } from './link';
import { builtIn, refusal } from './testing/cases';

/** Each released volume's checksum. Links refer to these, so none may ever change. */
const VOLUMES = { '1.json': 'bad97ec7' };

const VIEW = { field: 'p', camera: { centre: [0.512345, 0.4321, 0.05], size: 0.7654, yaw: 32, pitch: 22 } };

async function linkOf(files, view = VIEW) {
  const shared = { name: 'my case', files, view };
  const link = await encodeLink(shared);
  expect(await decodeLink(link)).toEqual(shared);
  return link;
}

it('the frozen volumes are as they were released', () => {
  const folder = new URL('bases/', import.meta.url);
  const sums = readdirSync(folder).map((name) => [
    name,
    checksum([JSON.stringify(JSON.parse(readFileSync(new URL(name, folder), 'utf8')))]),
  ]);
  expect(Object.fromEntries(sums)).toEqual(VOLUMES);
});

it.each(FIXTURES)('a link of version 1 opens whole: $name', async ({ link, name, view, files }) => {
  expect(await decodeLink(link)).toEqual({ name, view, files: new Map(Object.entries(files)) });
});

// The limits leave 60 characters for the address of the page.
it.each(readdirSync(CASES_FOLDER))('an edit of %s fits in 500 characters', async (name) => {
  const given = await builtIn(name);
  const [slider] = readNotes(given).sliders;
  const files = setEntry(slider ? withSlider(given, slider, 1.234) : given, 'system/controlDict', ['endTime'], '7.5');
  expect((await linkOf(files)).length).toBeLessThan(440);
});

it.each(TEMPLATES)('a case built from the $id fits in 2,000 characters', async ({ id }) => {
  const start = caseFromTemplate({ template: id, application: 'pimpleFoam', turbulence: 'kOmegaSST' });
  const files = editMesh(start, splitBlock({ block: 0, axis: 0 }, 0.37));
  expect((await linkOf(files)).length).toBeLessThan(1940);
});

it('a case that is drawn block by block fits in 2,000 characters', async () => {
  const changes = [
    splitBlock({ block: 0, axis: 1 }, 0.4),
    pullBlock({ block: 0, side: 1 }, 1.3),
    pullBlock({ block: 2, side: 2 }, 0.7),
    bendEdge(0, 1, 'arc'),
  ];
  const drawn = changes.reduce((files, change) => editMesh(files, change), caseFromTemplate({ template: 'box' }));
  expect((await linkOf(renamePatch(drawn, 'walls', 'casing'))).length).toBeLessThan(1940);
});

describe('a link', () => {
  const [{ link }] = FIXTURES;

  it('is refused clearly if it is cut, changed or newer', async () => {
    expect(await refusal(() => decodeLink(link.slice(0, -3)))).toMatch(/cut off/);
    expect(await refusal(() => decodeLink(`${link.slice(0, 20)}A${link.slice(20)}`))).toMatch(/changed on its way/);
    expect(await refusal(() => decodeLink(`2${link.slice(1)}`))).toMatch(/newer version/);
    const unknownBase = '1.999-0.AAAA';
    expect(await refusal(() => decodeLink(`${unknownBase}.${checksum([unknownBase])}`))).toMatch(/newer version/);
  });

  it('opens with a full stop after it', async () => {
    expect((await decodeLink(`${link}).`)).name).toBe(FIXTURES[0].name);
  });

  it('brings no script, and nothing from outside the case', async () => {
    const files = new Map(
      ['Allrun', '../a', '/etc/a', 'system/a.sh', 'system/controlDict'].map((path) => [path, 'text']),
    );
    expect([...(await decodeLink(await encodeLink({ name: 'a', files }))).files.keys()]).toEqual([
      'system/controlDict',
    ]);
  });

  it('is not made for a case that is too large', async () => {
    const points = Array.from({ length: 40_000 }, (_, i) => Math.sin(i)).join('\n');
    expect(await encodeLink({ name: 'a', files: new Map([['constant/polyMesh/points', points]]) })).toBeUndefined();
  });
});

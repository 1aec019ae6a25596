import { deflateSync } from 'fflate';
import { pathInsideCase } from '../foam/includes';
import { checkLimit } from '../foam/limits';
import { fail } from '../foam/problem';
import { type Base, findBase, NO_BASE, nearestBases } from './bases';
import { changesBetween, isFileChanges, type SharedCase, totalLength, withChanges } from './changes';
import { checksum } from './checksum';
import { decompress, readable } from './compression';
import { binaryBytes, binaryText } from './encoding';
import { whyIgnored } from './litter';

const VERSION = 1;

export const LINK_LIMITS = { characters: 60_000, unpackedBytes: 2 * 2 ** 20, files: 500, nameLength: 100 } as const;

const WINDOW = 32_768;
const SEND_AGAIN = 'Chat and mail programs cut long links. Ask for the whole link again, or for the case as a file.';

const utf8 = (value: unknown): Uint8Array => new TextEncoder().encode(JSON.stringify(value));

/** Deflate refers back into the base, so that an edited file costs little more than its edit. */
const dictionaryOf = ({ files }: Base): Uint8Array => utf8([...files]).slice(-WINDOW);

const toBase64Url = (bytes: Uint8Array): string =>
  btoa(binaryText(bytes)).replaceAll('+', '-').replaceAll('/', '_').replace(/=+$/, '');

const fromBase64Url = (text: string): Uint8Array => binaryBytes(atob(text.replaceAll('-', '+').replaceAll('_', '/')));

function encodeOn(base: Base, { name, files, view }: SharedCase): string {
  const payload = utf8({ name, view, files: changesBetween(base.files, files) });
  const body = `${VERSION}.${base.id}.${toBase64Url(deflateSync(payload, { level: 9, dictionary: dictionaryOf(base) }))}`;
  return `${body}.${checksum([body])}`;
}

/** What follows `#case=` in a link, or undefined if the case is too large for one. */
export async function encodeLink(shared: SharedCase): Promise<string | undefined> {
  const { files } = shared;
  const { unpackedBytes, characters } = LINK_LIMITS;
  if (files.size > LINK_LIMITS.files / 2 || totalLength(files) > unpackedBytes) return undefined;
  if (utf8({ ...shared, files: [...files] }).length > 0.9 * unpackedBytes) return undefined;
  const links = [NO_BASE, ...(await nearestBases(files))].map((base) => encodeOn(base, shared));
  return links.sort((a, b) => a.length - b.length).find((link) => link.length <= characters);
}

const failNewer = (): never =>
  fail(
    'This link was made by a newer version of Froth.',
    undefined,
    'Reload the page while online to update it, then open the link again.',
  );

/** Reads a stranger's link. Scripts, and paths that leave the case, are dropped. */
export async function decodeLink(link: string): Promise<SharedCase> {
  checkLimit(link.length, LINK_LIMITS.characters + 100, 'characters in this link');
  if (Number(/^\d+(?=\.)/.exec(link)) > VERSION) failNewer();
  // What follows the checksum is punctuation that came along from a sentence.
  const [, body, baseId, data, check] = /^(1\.([\d-]+)\.([\w-]+))\.([\da-f]{8})/.exec(link) ?? [];
  if (!body) fail('This link is cut off.', undefined, SEND_AGAIN);
  if (check !== checksum([body])) fail('This link has been changed on its way.', undefined, SEND_AGAIN);
  const base = (await findBase(baseId)) ?? failNewer();
  const payload = readable('This link', () => {
    const bytes = decompress(fromBase64Url(data), LINK_LIMITS.unpackedBytes, 'This link', dictionaryOf(base));
    const { name, view, files } = JSON.parse(new TextDecoder().decode(bytes));
    if (typeof name !== 'string' || !isFileChanges(files)) throw new TypeError('This is not a case.');
    return { name, view, files };
  });
  checkLimit(payload.files.length, LINK_LIMITS.files, 'files in this link');
  const safe = payload.files.filter(
    ([path]) => path.length < 200 && path && pathInsideCase(path) === path && !whyIgnored(path),
  );
  return {
    name: payload.name.slice(0, LINK_LIMITS.nameLength),
    view: payload.view,
    files: withChanges(base.files, safe),
  };
}

import { Unzip, UnzipInflate, unzipSync, type Zippable, zipSync } from 'fflate';
import { parseTar } from 'nanotar';
import type { CaseFiles } from '../foam/caseFiles';
import { checkLimit, LIMITS } from '../foam/limits';
import { fail } from '../foam/problem';
import { decompress, feed, joined, readable } from './compression';
import { binaryText, encodeFile } from './encoding';
import type { RawFile } from './importCase';
import { whyLitter } from './litter';
import { checkBytes } from './sizes';

const TAR_BLOCK = 512;
const UNIX = 3;

const holding = (path: string, bytes: Uint8Array): RawFile => ({ path, size: bytes.length, read: () => bytes });

function readZip(bytes: Uint8Array, name: string): RawFile[] {
  // The directory at the end states the sizes, so that most bombs are refused before anything is unpacked.
  const stated = new Map<string, number>();
  let [count, total] = [0, 0];
  const filter = (file: { name: string; originalSize: number }): boolean => {
    checkLimit(++count, 5 * LIMITS.files, `files in ${name}`);
    if (/[/\\]$/.test(file.name)) return false;
    const size = whyLitter(file.name) ? 0 : file.originalSize;
    total += size;
    checkBytes(size, LIMITS.fileBytes, file.name);
    checkBytes(total, LIMITS.caseBytes, name);
    stated.set(file.name, size);
    return false;
  };
  readable(name, () => unzipSync(bytes, { filter }));

  const contents = new Map<string, Uint8Array[]>();
  const stream = new Unzip((file) => {
    let room = contents.has(file.name) ? 0 : (stated.get(file.name) ?? 0);
    const pieces: Uint8Array[] = [];
    if (room === 0) return;
    contents.set(file.name, pieces);
    file.ondata = (error, piece) => {
      room -= piece?.length ?? 0;
      if (error || room < 0) throw error ?? new RangeError('A file is larger than the archive says.');
      pieces.push(piece);
    };
    file.start();
  });
  stream.register(UnzipInflate);
  feed(stream, bytes, name);
  return [...stated].map(([path, size]) => {
    const pieces = contents.get(path) ?? [];
    if (pieces.reduce((sum, piece) => sum + piece.length, 0) !== size)
      fail(`${path} in ${name} is damaged or encrypted.`);
    return { path, size, read: () => joined(pieces) };
  });
}

/** Walks the headers first, since the tar reader trusts the sizes in them. */
function checkTar(bytes: Uint8Array, name: string): void {
  for (let at = 0, count = 1; bytes[at] !== 0; count++) {
    const size = /^ *([0-7]+)[ \0]*$/.exec(binaryText(bytes.subarray(at + 124, at + 136)))?.[1];
    if (!size) fail(`${name} is not a whole zip or tar archive.`, undefined, 'Copy or download it again.');
    checkLimit(count, 5 * LIMITS.files, `files in ${name}`);
    at += TAR_BLOCK * (1 + Math.ceil(Number.parseInt(size, 8) / TAR_BLOCK));
    if (at === bytes.length) return;
  }
}

function readTar(bytes: Uint8Array, name: string): RawFile[] {
  checkTar(bytes, name);
  const whole = bytes.byteLength === bytes.buffer.byteLength ? bytes : new Uint8Array(bytes);
  // Links are left out, since they may point anywhere.
  const files = readable(name, () => parseTar(whole)).filter(({ type }) => type === 'file');
  return files.map((file) => holding(file.name, file.data ?? new Uint8Array()));
}

/** The files of a zip, tar or tar.gz archive, known by its content. */
export function readArchive(bytes: Uint8Array, name: string): RawFile[] {
  if (bytes[0] === 0x50 && bytes[1] === 0x4b) return readZip(bytes, name);
  return readTar(bytes[0] === 0x1f && bytes[1] === 0x8b ? decompress(bytes, LIMITS.caseBytes, name) : bytes, name);
}

/** A zip with the files inside one folder. Those in `executable` can be run once unpacked. */
export function writeZip(
  folder: string,
  files: CaseFiles,
  executable: readonly string[] = [],
): Uint8Array<ArrayBuffer> {
  const entries: Zippable = {};
  for (const [path, text] of files) {
    const mode = executable.includes(path) ? 0o100755 : 0o100644;
    entries[`${folder}/${path}`] = [encodeFile(text), { os: UNIX, attrs: mode << 16 }];
  }
  return zipSync(entries, { level: 4 }) as Uint8Array<ArrayBuffer>;
}

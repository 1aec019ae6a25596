// biome-ignore-all lint/suspicious/noTemplateCurlyInString: this is OpenFOAM's own syntax.
// Run by tests/limits.test.ts in a process with little memory. Prints one line for each input.
import { deflateSync, gzipSync, zipSync } from 'fflate';
import { CaseError } from '../../foam/problem';
import { readDictionary } from '../../foam/resolve';
import { checksum } from '../checksum';
import { importCase } from '../importCase';
import { decodeLink } from '../link';

const lines = (count: number, line: (i: number) => string) =>
  Array.from({ length: count }, (_, i) => line(i)).join('\n');
const reading =
  (text: string, more: [string, string][] = []) =>
  () =>
    readDictionary(new Map([['f', text], ...more]), 'f').find('a'.repeat(200));
const running = (code: string) => reading(`x #codeStream { code #{ ${code} #}; };`);
const importing = (path: string, bytes: Uint8Array, size = bytes.length) =>
  importCase([{ path, size, read: () => bytes }]);

function zipClaiming(size: number) {
  const zip = Buffer.from(zipSync({ 'system/controlDict': new Uint8Array(2e6) }));
  zip.writeUInt32LE(size, zip.lastIndexOf('PK\x01\x02') + 24);
  return importing('a.zip', zip);
}

const INPUTS: Record<string, () => unknown> = {
  'deep lists': reading(`a ${'('.repeat(1e5)}`),
  'deep dictionaries': reading('a{'.repeat(1e5)),
  'deep directives': reading(`a ${'#neg '.repeat(1e5)}1;`),
  'lists deepened by macros': reading(`a0 1;${lines(5000, (i) => `a${i + 1} ($a${i});`)}`),
  'dictionaries deepened by macros': reading(`a0 {}${lines(5000, (i) => `a${i + 1} { b { $a${i}; } }`)}`),
  'doubling values': reading(`a0 1;${lines(60, (i) => `a${i + 1} $a${i} $a${i};`)}`),
  'doubling lists': reading(`a0 1;${lines(60, (i) => `a${i + 1} ($a${i} $a${i});`)}`),
  'doubling dictionaries': reading(`a0 {}${lines(60, (i) => `a${i + 1} { l $a${i}; r $a${i}; }`)}`),
  'doubling words': reading(`a0 x;${lines(60, (i) => `a${i + 1} x\${a${i}}\${a${i}};`)}`),
  'doubling includes': reading(
    '#include "0"',
    Array.from({ length: 19 }, (_, i) => [`${i}`, i < 18 ? `#include "${i + 1}"\n`.repeat(9) : '']),
  ),
  'a huge repeat': reading('a 4000000000{1};'),
  'many repeats': reading(lines(1000, (i) => `a${i} 15000000{1};`)),
  'a repeat used many times': reading(`a 1000000{1}; b (${'$a '.repeat(1e4)});`),
  'a huge binary count': reading('FoamFile { format binary; } a List<vector> 4000000000(x);'),
  'a huge pattern': reading('"(a{999}){999}" 1;'),
  'many patterns': reading(lines(20000, (i) => `"(a?){900}${i}" 1;`)),
  'an endless loop': running('while (true) {}'),
  'a growing list': running('pointField p(1); while (true) p.append(p);'),
  'a huge list': running('pointField p(2000000000);'),
  'endless output': running(`while (true) os << "${'x '.repeat(500)}";`),
  'code that writes itself': reading('c "os << \\"#codeStream { code $c; }\\";"; x #codeStream { code $c; };'),
  'a deep formula': reading(`a #eval{ ${'('.repeat(1e4)} };`),
  'a huge file': () => importing('blockMeshDict', new Uint8Array(), 5e9),
  'a zip that claims much': () => zipClaiming(4e9),
  'a zip that claims little': () => zipClaiming(10),
  'a gzip bomb': () => importing('blockMeshDict.gz', Buffer.concat(Array(300).fill(gzipSync(new Uint8Array(2e7))))),
  'a link bomb': () => {
    const body = `1.0.${Buffer.from(deflateSync(new Uint8Array(2e7))).toString('base64url')}`;
    return decodeLink(`${body}.${checksum([body])}`);
  },
};

for (const [name, work] of Object.entries(INPUTS)) {
  let outcome = 'accepted';
  try {
    await work();
  } catch (error) {
    outcome =
      error instanceof CaseError
        ? `refused: ${error.problems.find(({ message }) => /limit|nested|damaged|does not end/.test(message))?.message}`
        : `crashed: ${error}`;
  }
  console.log(`${name}: ${outcome}`);
}
console.log(`peak memory: ${process.resourceUsage().maxRSS >> 10}`);

import fc from 'fast-check';
import { deflateSync, gzipSync, strToU8 } from 'fflate';
import { createTar } from 'nanotar';
import { expect, it } from 'vitest';
import { setEntry } from '../src/foam/edit';
import { parseSyntax } from '../src/foam/parser';
import { CaseError } from '../src/foam/problem';
import { parseDictionary, readDictionary } from '../src/foam/resolve';
import { printSyntax } from '../src/foam/testing/printSyntax';
import { formatPolyMesh, readPolyMesh } from '../src/mesh/polyMeshFiles';
import { boxMesh } from '../src/mesh/testing/meshes';
import { writeZip } from '../src/share/archive';
import { checksum } from '../src/share/checksum';
import { importCase } from '../src/share/importCase';
import { decodeLink, encodeLink } from '../src/share/link';
import { builtIn, rawFiles } from '../src/share/testing/cases';

/** FUZZ=100 runs a hundred times as many, from another seed. */
const EFFORT = Number(process.env.FUZZ ?? 1);

/** Any input may be refused, but only with a `CaseError`. */
function survives<T>(inputs: fc.Arbitrary<T>, runs: number, read: (input: T) => unknown) {
  const property = fc.asyncProperty(inputs, async (input) => {
    try {
      await read(input);
    } catch (error) {
      if (!(error instanceof CaseError)) throw error;
    }
  });
  return fc.assert(property, { seed: EFFORT, numRuns: runs * EFFORT });
}

const words = (list: string) => fc.constantFrom(...list.split(' '));
const soup = (piece: fc.Arbitrary<string>, maxLength: number) =>
  fc
    .array(fc.tuple(piece, fc.constantFrom(' ', ' ', '', '\n')), { maxLength, size: 'max' })
    .map((parts) => parts.flat().join(''));
const SYNTAX = words(
  '( ) { } [ ] ; ; ; " "a.*" "(" \\ // /* */ #{ #} a a b 0 3 -1 1e999 1,5 . - $ $a $b $:a.b $..a $!a/b -$a ${ List<scalar> List<vector> uniform nonuniform ' +
    '#include "f" #includeEtc #includeFunc #remove #inputMode #if #ifeq #elif #else #endif #eval #calc #neg #codeStream code #default __proto__ \0',
);
const CODE = words(
  '( ) ( ) { } [ ] ; ; , . ? : = += ++ -- - + * / % ^ & && ! < << 0 1 2.5 1e999 i p v $n $v $d $w $ x size append setSize replace first label scalar point auto ' +
    'pointField List<point> const for forAll if else os nl pow min max abs mag pi "s" constructor',
);

const damaged = (texts: readonly string[], piece = SYNTAX) =>
  fc
    .tuple(
      fc.constantFrom(...texts),
      fc.array(fc.tuple(fc.nat(), fc.nat(8), fc.oneof(piece, fc.constant(''))), { minLength: 1, maxLength: 3 }),
    )
    .map(([text, cuts]) =>
      cuts.reduce(
        (cut, [at, length, put]) => cut.slice(0, at % cut.length) + put + cut.slice((at % cut.length) + length),
        text,
      ),
    );

const flipped = (bytes: Uint8Array) =>
  fc
    .array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { maxLength: 6 })
    .map((flips) => flips.reduce((copy, [at, byte]) => copy.with(at, byte), bytes));

const cavity = await builtIn('cavity');

it('reads or refuses any dictionary, and prints back what it reads', () =>
  survives(
    fc.oneof(
      soup(SYNTAX, 10).map((text) => `a { b 1; } ${text};`),
      damaged([...cavity.values()]),
    ),
    2500,
    (text) => {
      expect(printSyntax(parseSyntax('f', text))).toBe(text);
      const file = parseDictionary(text, 'f');
      file.toString();
      readDictionary(setEntry(new Map([['f', text]]), 'f', ['a', 'b'], '(1 2)'), 'f');
      for (const key of file.keys) file.field(key, 'vector', 2);
    },
  ));

it('evaluates or refuses any code', () => {
  const program =
    'pointField p(2); label i = 0; point v(1, 2, 3); forAll(p, i) { p[i] = max(i, 1)*v + $v; } p.append(v); p.setSize(4); os << p;';
  const code = fc.oneof(
    soup(CODE, 8).map((text) => `${program} ${text};`),
    damaged([program], CODE),
  );
  const directives = fc.oneof(
    code.map((text) => `#codeStream { code #{ ${text} #}; }`),
    soup(CODE, 6).map((text) => `#calc #{ ${text} #}`),
  );
  return survives(directives, 2500, (directive) => parseDictionary(`n 3; v (1 2 3); d { a 1; } w; x ${directive};`));
});

it('reads or refuses any mesh', () => {
  const files = new Map(formatPolyMesh(boxMesh({ cells: [2, 2, 1] }).mesh));
  const changes = [...files].map(([path, text]) => damaged([text]).map((changed) => new Map(files).set(path, changed)));
  return survives(fc.oneof(...changes), 600, readPolyMesh);
});

it('opens or refuses any link, even with a true checksum', async () => {
  const link = (await encodeLink({ name: 'a', files: new Map(cavity).set('a.md', 'text') })) ?? '';
  const signed = (body: string) => `${body}.${checksum([body])}`;
  const payloads = fc.oneof(
    fc.jsonValue(),
    fc.record({
      name: fc.string(),
      view: fc.jsonValue(),
      files: fc.array(fc.array(fc.oneof(fc.string(), fc.jsonValue()))),
    }),
  );
  const links = fc.oneof(
    damaged([link]),
    damaged([link.slice(0, -9)], words('A _ - 9 .')).map(signed),
    payloads.map((payload) =>
      signed(`1.0.${Buffer.from(deflateSync(strToU8(JSON.stringify(payload)))).toString('base64url')}`),
    ),
  );
  await survives(links, 600, decodeLink);
});

it('opens or refuses any archive', () => {
  const small = new Map([...cavity].filter(([path]) => /controlDict|0\/p/.test(path)));
  const tar = createTar([...small].map(([name, data]) => ({ name, data, attrs: { mtime: 0 } })));
  const archives = fc.oneof(flipped(writeZip('a', small)), flipped(tar), flipped(gzipSync(tar, { mtime: 0 })));
  return survives(archives, 900, (bytes) => importCase(rawFiles([['a.zip', bytes]])));
});

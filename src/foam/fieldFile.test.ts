import fc from 'fast-check';
import { expect, it } from 'vitest';
import { dimVelocity } from '../tensor/dimensions';
import { fieldContent, isFieldFile, readFieldHeader } from './fieldFile';
import { parseDictionary } from './resolve';
import { problemsFrom } from './testing/cases';
import { formatNumber, textOfContent } from './textBuffer';

const doubles = fc
  .oneof(
    fc.double({ noNaN: true, min: -1e299, max: 1e299 }),
    fc.integer().map((n) => n / 977),
  )
  .filter((x) => Math.abs(x) > 1e-299);

it('prints numbers as %g does', () => {
  const numbers = [0, 0.1, 100, -1e-5, 0.0001234567, 123456.7, 999999.7, 1e100, 1e-310];
  expect(numbers.map((x) => formatNumber(x)).join(' ')).toBe('0 0.1 100 -1e-05 0.000123457 123457 1e+06 1e+100 0');
});

it('prints any number to its precision', () => {
  const property = fc.property(doubles, fc.integer({ min: 1, max: 17 }), (x, precision) => {
    const unit = 10 ** (Number(x.toExponential().split('e')[1]) + 1 - precision);
    expect(Math.abs(Number(formatNumber(x, precision)) - x)).toBeLessThanOrEqual(
      precision > 15 ? 0 : unit / 2 + 4e-16 * Math.abs(x),
    );
  });
  fc.assert(property, { seed: 1, numRuns: 3000 });
});

it('writes lists longer than its buffer', () => {
  const labels = Int32Array.from({ length: 30_000 }, (_, i) => i * 71_000 * (i % 2) + (i % 12));
  expect(textOfContent((buffer) => buffer.labels(labels))).toBe(`${labels.join('\n')}\n`);
  const values = Float64Array.from(labels, (n) => n / 8);
  expect(textOfContent((buffer) => buffer.rows(values, 1, 14))).toBe(`${values.join('\n')}\n`);
});

it('reads long lists exactly as Number does', () => {
  const texts = fc
    .sample(doubles, { seed: 2, numRuns: 2000 })
    .flatMap((x) => [String(x), x.toPrecision(6), x.toExponential(13)]);
  const field = parseDictionary(`f nonuniform List<scalar> (${texts.join('\n')});`);
  expect(field.get('f').items[2].kind).toBe('numbers');
  expect([...field.field('f', 'scalar', texts.length)]).toEqual(texts.map(Number));
});

it('reads back the field that it writes', () => {
  const internal = Float64Array.of(1, 2, 3, 4, 5e-9, -6);
  const patches = [
    {
      name: 'in',
      settings: parseDictionary('type fixedValue; value uniform (9 9 9);'),
      values: { value: Float64Array.of(1, 0, 0, 1, 0, 0) },
    },
    { name: 'none', settings: { type: 'calculated' }, values: { value: new Float64Array() } },
  ];
  const header = { location: 'cell', type: 'vector', dimensions: dimVelocity } as const;
  const text = textOfContent(fieldContent({ name: 'U', ...header, internal, patches }, 6));
  const file = parseDictionary(text);
  expect(isFieldFile(text)).toBe(true);
  expect(readFieldHeader(file)).toEqual(header);
  expect(readFieldHeader(parseDictionary(text.slice(text.indexOf('dimensions'))))).toEqual(header);
  expect(file.field('internalField', 'vector', 2)).toEqual(internal);
  expect(`${file.subDict('boundaryField').subDict('in')}`).toBe('type fixedValue; value uniform (1 0 0);');
  expect(file.subDict('boundaryField').subDict('none').field('value', 'vector', 0)).toHaveLength(0);
});

it.each([
  ['LSB;label=32;scalar=64', Float64Array],
  ['LSB;label=32;scalar=32', Float32Array],
])('reads a binary field with arch %s', (arch, Numbers) => {
  const bytes = String.fromCharCode(...new Uint8Array(Numbers.of(1.5, -2, 41).buffer));
  const file = (data: string) =>
    parseDictionary(`FoamFile { format binary; arch "${arch}"; } f nonuniform List<scalar> \n3\n(${data});`);
  expect([...file(bytes).field('f', 'scalar', 3)]).toEqual([1.5, -2, 41]);
  expect(problemsFrom(() => file(bytes.slice(2)))[0].message).toContain('does not end after its 3 values');
});

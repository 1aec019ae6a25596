import type { Dimensions } from '../tensor/dimensions';
import { componentCount, type TensorType } from '../tensor/types';
import type { Dictionary } from './dictionary';
import { formatEntry, formatKeyword } from './edit';
import { foamHeader } from './header';
import { fail } from './problem';
import { type Content, formatNumber, type TextBuffer } from './textBuffer';

export interface FieldHeader {
  readonly location: 'cell' | 'face';
  readonly type: TensorType;
  readonly dimensions: Dimensions;
}

export interface PatchOutput {
  readonly name: string;
  /** Entries as text, `type` first, or the dictionary that the patch was read from. `values` override them. */
  readonly settings: Readonly<Record<string, string>> | Dictionary;
  /** Entries that hold one value of the field's type for each face, such as `value`. */
  readonly values?: Readonly<Record<string, Float64Array>>;
}

export interface FieldOutput extends FieldHeader {
  readonly name: string;
  readonly internal: Float64Array;
  readonly patches: readonly PatchOutput[];
}

const FILE_TYPES: readonly TensorType[] = ['scalar', 'vector', 'symmTensor', 'tensor'];

export const fieldClassOf = ({ location, type }: Omit<FieldHeader, 'dimensions'>): string =>
  `${location === 'cell' ? 'vol' : 'surface'}${type[0].toUpperCase()}${type.slice(1)}Field`;

/** Whether a file of a time folder holds values for cells or faces, judged from its first lines. */
export function isFieldFile(text: string): boolean {
  const [, className] = /\bclass\s+([\w:]+)\s*;/.exec(text.slice(0, 4000)) ?? [];
  if (className === undefined || className === 'dictionary')
    return text.includes('boundaryField') && text.includes('dimensions');
  return FILE_TYPES.some(
    (type) =>
      className === fieldClassOf({ location: 'cell', type }) || className === fieldClassOf({ location: 'face', type }),
  );
}

/** What a field file holds. Where the header does not say, the shape of `internalField` does. */
export function readFieldHeader(file: Dictionary): FieldHeader {
  const className = file.optionalDict('FoamFile')?.word('class', '') ?? '';
  const location = className.startsWith('surface') ? 'face' : 'cell';
  const dimensions = file.dimensions();
  const stated = FILE_TYPES.find((type) => fieldClassOf({ location, type }) === className);
  if (stated) return { location, type: stated, dimensions };
  const { items, source } = file.get('internalField');
  let value = items.at(-1);
  if (file.read('internalField').accept('nonuniform') && value?.kind === 'list') value = value.items.at(-1);
  const width = value?.kind === 'numbers' ? value.width : value?.kind === 'list' ? value.items.length : 1;
  const type = FILE_TYPES.find((candidate) => componentCount(candidate) === width);
  return { location, dimensions, type: type ?? fail(`No kind of field has ${width} components.`, source) };
}

/** `uniform 1` or `nonuniform List<scalar> ...`, whichever is needed. */
function writeValues(buffer: TextBuffer, values: Float64Array, type: TensorType, precision: number): void {
  const width = componentCount(type);
  let same = width;
  while (same < values.length && values[same] === values[same - width]) same++;
  if (same === values.length) {
    const components = [...values.subarray(0, width)].map((value) => formatNumber(value, precision)).join(' ');
    buffer.text(`uniform ${width > 1 ? `(${components})` : components};\n`);
    return;
  }
  buffer.text(`nonuniform List<${type}>\n${values.length / width}\n(\n`);
  buffer.rows(values, width, precision);
  buffer.text(');\n');
}

/** A field file. `precision` is `writePrecision`. */
export function fieldContent(field: FieldOutput, precision: number): Content {
  const { name, location, type, dimensions, internal, patches } = field;
  return (buffer) => {
    buffer.text(
      `${foamHeader(fieldClassOf(field), name)}\n${formatEntry('dimensions', `[${dimensions.join(' ')}]`)}\n\n`,
    );
    // A flux changes sign with its face, which openfoam.com wants to be told.
    if (location === 'face' && type === 'scalar') buffer.text(`${formatEntry('oriented', 'oriented')}\n\n`);
    buffer.text('internalField   ');
    writeValues(buffer, internal, type, precision);
    buffer.text('\nboundaryField\n{\n');
    for (const { name: patch, settings, values = {} } of patches) {
      const kept = textsOf(settings, (keyword) => !Object.hasOwn(values, keyword));
      buffer.text(
        `    ${formatKeyword(patch)}\n    {\n${kept.map(([keyword, text]) => `        ${formatEntry(keyword, text)}\n`).join('')}`,
      );
      for (const [keyword, list] of Object.entries(values)) {
        buffer.text(`        ${keyword.padEnd(15)} `);
        writeValues(buffer, list, type, precision);
      }
      buffer.text('    }\n');
    }
    buffer.text('}\n');
  };
}

const isDictionary = (settings: PatchOutput['settings']): settings is Dictionary => typeof settings.find === 'function';

const textsOf = (settings: PatchOutput['settings'], isWanted: (keyword: string) => boolean): string[][] =>
  isDictionary(settings)
    ? settings.entries.filter(({ keyword }) => isWanted(keyword)).map(({ keyword, text }) => [keyword, text])
    : Object.entries(settings).filter(([keyword]) => isWanted(keyword));

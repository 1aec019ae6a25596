import type { Dimensions } from '../tensor/dimensions';
import { componentCount, type TensorType } from '../tensor/types';
import type { Dictionary } from './dictionary';
import { formatEntry } from './edit';
import { foamHeader } from './header';
import { fail } from './problem';
import { TextBuffer } from './textBuffer';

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
export function formatFieldValue(values: Float64Array, type: TensorType, precision: number): string {
  const width = componentCount(type);
  let same = width;
  while (same < values.length && values[same] === values[same - width]) same++;
  const isUniform = same === values.length;
  const buffer = new TextBuffer(precision, isUniform ? 256 : 256 + values.length * (precision + 8));
  buffer.text(isUniform ? 'uniform ' : `nonuniform List<${type}>\n${values.length / width}\n(\n`);
  buffer.rows(isUniform ? values.subarray(0, width) : values, width);
  if (!isUniform) buffer.text(')');
  return buffer.toString().trimEnd();
}

/** The text of a field file. `precision` is `writePrecision`. */
export function formatField(field: FieldOutput, precision: number): string {
  const { name, location, type, dimensions, internal, patches } = field;
  const patchEntries = patches.map(({ name, settings, values = {} }) => {
    const lists = Object.entries(values).map(([key, list]) => [key, formatFieldValue(list, type, precision)]);
    return `    ${formatEntry(name, { ...textsOf(settings), ...Object.fromEntries(lists) }, '    ')}\n`;
  });
  return [
    foamHeader(fieldClassOf({ location, type }), name),
    `${formatEntry('dimensions', `[${dimensions.join(' ')}]`)}\n`,
    // A flux changes sign with its face, which openfoam.com wants to be told.
    ...(location === 'face' && type === 'scalar' ? [`${formatEntry('oriented', 'oriented')}\n`] : []),
    `${formatEntry('internalField', formatFieldValue(internal, type, precision))}\n`,
    `boundaryField\n{\n${patchEntries.join('')}}\n`,
  ].reduce((text, part) => `${text}\n${part}`);
}

const isDictionary = (settings: PatchOutput['settings']): settings is Dictionary => typeof settings.find === 'function';

const textsOf = (settings: PatchOutput['settings']): Readonly<Record<string, string>> =>
  isDictionary(settings) ? Object.fromEntries(settings.entries.map(({ keyword, text }) => [keyword, text])) : settings;

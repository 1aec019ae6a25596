// Looks up fvSchemes. A scheme that cannot be read is reported, and the trace goes on so as to find other problems.
import type { Dictionary, Entry } from '../../foam/dictionary';
import { formatItems, ItemReader } from '../../foam/items';
import { fail } from '../../foam/problem';
import { nearest } from '../../foam/registry';
import { parseDictionary } from '../../foam/resolve';
import type { Node } from '../../kernel/node';
import type { Field } from '../field';
import type { Region } from '../region';
import { type GradientScheme, readGradient } from './gradient';
import { type Interpolation, readInterpolation } from './interpolation';
import { type NormalGradientScheme, readNormalGradient } from './normalGradient';
import { TimeScheme } from './time';

/** A sound choice for each section. */
export const STANDARD_SCHEMES = {
  ddtSchemes: 'Euler',
  d2dt2Schemes: 'Euler',
  gradSchemes: 'Gauss linear',
  divSchemes: 'Gauss linear',
  laplacianSchemes: 'Gauss linear corrected',
  interpolationSchemes: 'linear',
  snGradSchemes: 'corrected',
} as const;

export type Section = keyof typeof STANDARD_SCHEMES;
export type Interpolator = (field: Field, flux?: Node) => Interpolation;

/** What other generations call the same term. */
const OTHER_NAMES: readonly RegExp[] = [
  /^div\(.*[nm]uEff.*dev2?\(.*grad\(U\)/,
  /^div\(phi[vU],p\)$|^div\(phi,\(p\|rho\)\)$/,
  /^laplacian\(1,(p|Phi)\)$/,
  /^div\(phiB,.*DBU.*\)$/,
  /^(flux|interpolate)\((HbyA|U)\)$/,
];

function isSameTerm(key: string, other: string): boolean {
  // Only the name of its diffusivity changes from one generation's laplacian to the next.
  const diffused = (name: string): string | undefined => /^laplacian\(.*,(\w+)\)$/.exec(name)?.[1];
  if (diffused(key) !== undefined && diffused(key) === diffused(other)) return true;
  return OTHER_NAMES.some((pattern) => pattern.test(key) && pattern.test(other));
}

const entryOf = (text: string): Entry => parseDictionary(`default ${text};`).get('default');

export class Schemes {
  readonly dictionary: Dictionary;
  /** Each term that the trace has asked for, and its scheme as the case gives it. */
  readonly used = new Map<string, { readonly section: Section; readonly text: string }>();
  /** For expressions that are only looked at: a term with no scheme takes the standard one, and time has no rate. */
  isForDisplay = false;
  /** Schemes for terms that Froth adds of its own accord, which the case knows nothing of. */
  readonly supplied = new Map<string, string>();
  private readonly region: Region;

  constructor(dictionary: Dictionary, region: Region) {
    this.dictionary = dictionary;
    this.region = region;
  }

  private entry(section: Section, key: string): Entry | undefined {
    if (this.supplied.has(key)) return entryOf(this.supplied.get(key) ?? '');
    const entries = this.dictionary.subDictOrEmpty(section);
    const fallback = entries.exact('default');
    const found = entries.find(key) ?? entries.entries.find(({ keyword }) => isSameTerm(key, keyword));
    if (found || (fallback && fallback.text !== 'none')) return found ?? fallback;
    if (this.isForDisplay) return undefined;
    const guess = nearest(key, entries.keys);
    return fail(
      `${section} has no scheme for ${key}.`,
      { ...entries.source, end: entries.source.start },
      `Add one, such as '${key} ${STANDARD_SCHEMES[section]};'.${guess ? ` The nearest entry is '${guess}'.` : ''}`,
    );
  }

  private read<T>(section: Section, key: string, read: (reader: ItemReader) => T): T {
    const from = ({ items, source, keyword }: Entry): T => {
      this.used.set(key, { section, text: formatItems(items) });
      return read(
        new ItemReader(items, this.supplied.has(key) ? key : keyword === 'default' ? section : keyword, source),
      );
    };
    const standard = (): T => from(entryOf(STANDARD_SCHEMES[section]));
    const chosen = (): T => {
      const entry = this.entry(section, key);
      return entry ? from(entry) : standard();
    };
    return this.isForDisplay ? chosen() : (this.region.problems.attempt(chosen) ?? standard());
  }

  private requireStep(key: string): void {
    if (this.isForDisplay)
      fail(
        `${key} exists only during a time step.`,
        undefined,
        'Assign it to a field in a typed equation, and show that.',
      );
  }

  /** Whether the case's own default is `steadyState`. */
  get isSteady(): boolean {
    return this.dictionary.optionalDict('ddtSchemes')?.exact('default')?.text === 'steadyState';
  }

  ddt(key: string): TimeScheme {
    this.requireStep(key);
    return this.read('ddtSchemes', key, (reader) => new TimeScheme(reader, this.region));
  }

  d2dt2(key: string): 'Euler' | 'steadyState' {
    this.requireStep(key);
    if (!this.dictionary.has('d2dt2Schemes')) return 'Euler';
    return this.read('d2dt2Schemes', key, (reader) => reader.choice(['Euler', 'steadyState']));
  }

  grad(key: string): GradientScheme {
    return this.read('gradSchemes', key, (reader) => readGradient(reader, this.region));
  }

  /** `bounded` takes away the part of convection that a flux out of balance would add. */
  div(key: string, hasFlux: boolean): { interpolate: Interpolator; isBounded: boolean } {
    return this.read('divSchemes', key, (reader) => {
      const isBounded = reader.accept('bounded');
      reader.choice(['Gauss']);
      return { isBounded, interpolate: readInterpolation(reader, this.region, hasFlux) };
    });
  }

  laplacian(key: string): { interpolate: Interpolator; snGrad: NormalGradientScheme } {
    return this.read('laplacianSchemes', key, (reader) => {
      reader.choice(['Gauss']);
      return {
        interpolate: readInterpolation(reader, this.region, false),
        snGrad: readNormalGradient(reader, this.region),
      };
    });
  }

  interpolation(key: string, hasFlux: boolean): Interpolator {
    return this.read('interpolationSchemes', key, (reader) => readInterpolation(reader, this.region, hasFlux));
  }

  snGrad(key: string): NormalGradientScheme {
    return this.read('snGradSchemes', key, (reader) => readNormalGradient(reader, this.region));
  }
}

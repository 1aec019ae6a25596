import type { Dictionary } from '../../foam/dictionary';
import { compilePattern } from '../../foam/pattern';
import type { Problem } from '../../foam/problem';
import type { Registered } from '../../foam/registry';
import type { Flow } from '../flow';
import type { AxisName, Mark } from '../plot';
import type { Profile } from '../profile';

/** A file of a function object: lines that follow its heading. */
export interface Table {
  readonly file: string;
  readonly heading: readonly string[];
  readonly lines: readonly string[];
}

export interface Measured {
  /** Takes the formatter for numbers. */
  tables(format: (value: number) => string): Table[];
  /** Numbers for the page to plot in time, one plot for each item. */
  readonly traces?: readonly { readonly name: AxisName; readonly values: Readonly<Record<string, number>> }[];
}

export interface Measurer {
  measure(flow: Flow): Promise<Measured>;
  /** Whether it writes new files for each time, instead of adding to those of the start time. */
  readonly isSnapshot?: boolean;
  /** What the page plots along lines, and draws over the flow. */
  readonly profiles?: readonly Profile[];
  readonly marks?: readonly Mark[];
}

export interface FunctionType extends Registered {
  make(entries: Dictionary, flow: Flow, warn: (problem: Omit<Problem, 'severity'>) => void): Measurer;
}

/** The cell fields that the entry `fields` lists, by name or by pattern. */
export function listedFields(
  entries: Dictionary,
  flow: Flow,
  warn: (problem: Omit<Problem, 'severity'>) => void,
): string[] {
  const { source } = entries.get(['fields', 'objects']);
  const present = flow.fields.filter(({ location }) => location === 'cell').map(({ name }) => name);
  const names = entries.words(['fields', 'objects']).flatMap((pattern) => {
    const found = present.includes(pattern) ? [pattern] : present.filter(compilePattern(pattern, source));
    if (found.length === 0)
      warn({ message: `'${entries.name}' leaves out '${pattern}', which is no field of this case.`, source });
    return found;
  });
  return [...new Set(names)];
}

/** A vector or tensor in brackets, as OpenFOAM writes it. */
export const bracketed = (components: readonly number[], format: (value: number) => string): string =>
  components.length === 1 ? format(components[0]) : `(${components.map((value) => format(value)).join(' ')})`;

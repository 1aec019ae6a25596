import { COMPONENT_NAMES, rankOf } from '../tensor/types';
import type { Name } from './analysis';
import { BUILT_IN_NAMES } from './checker';
import { FUNCTIONS } from './functions';
import { tokenize } from './lexer';
import { ACTIONS, OPERATORS, type OperatorForm } from './operators';
import { FIELD_CLASSES } from './program';
import { describeType, type Scope } from './terms';

export interface Completion {
  readonly label: string;
  readonly kind: 'variable' | 'constant' | 'function' | 'keyword' | 'property';
  /** A type, or the parameters. */
  readonly detail?: string;
  readonly help?: string;
  /** How many arguments it takes at most, if it is called. */
  readonly arity?: number;
}

/** A whole equations file, one expression of fields, or single values. */
export type Dialect = 'program' | 'expression' | 'calculator';

export const KEYWORDS: Readonly<Record<string, string>> = {
  constant: 'Declares a constant, which may be changed during a run: constant nu [m^2/s] = 0.01;',
  let: 'Names a value or an equation, worked out at this point of each step',
  repeat: 'Runs a block several times in each step: repeat (2) { ... }',
  ...Object.fromEntries(
    [...FIELD_CLASSES].map(([keyword, { type, location }]) => [
      keyword,
      `Declares a ${type} ${location === 'cell' ? 'in each cell' : 'on each face'}: ${keyword} name [units] = first value;`,
    ]),
  ),
};

function callable(label: string, forms: readonly { parameters: readonly string[]; help: string }[]): Completion {
  return {
    label,
    kind: 'function',
    detail: forms.map(({ parameters }) => `(${parameters.join(', ')})`).join(' or '),
    help: [...new Set(forms.map(({ help }) => `${help}.`))].join(' '),
    arity: Math.max(...forms.map(({ parameters }) => parameters.length)),
  };
}

/** The entries of a table whose names start with `prefix`, without it. */
function tabled(table: Record<string, OperatorForm[]>, prefix: string): Completion[] {
  return Object.entries(table)
    .filter(([name]) => name.startsWith(prefix) && !name.slice(prefix.length).includes('.'))
    .filter(([name]) => !Object.hasOwn(BUILT_IN_NAMES, name))
    .map(([name, forms]) =>
      callable(
        name.slice(prefix.length),
        forms.map(({ parameters, help }) => ({
          help,
          parameters: parameters.slice(prefix === '.' ? 1 : 0).map((parameter) => parameter.name),
        })),
      ),
    );
}

function members(object: string, scope: Scope, dialect: Dialect): Completion[] {
  const binding = scope.get(object);
  if (object === 'mesh' && !binding) return tabled(OPERATORS, 'mesh.');
  const type = binding?.value.type;
  const components = type ? COMPONENT_NAMES[type] : [...COMPONENT_NAMES.vector, ...COMPONENT_NAMES.tensor];
  const names = binding?.value.unknown ? [] : [...components, ...(!type || rankOf(type) === 2 ? ['T'] : [])];
  const algebraic = names.filter(Boolean).map((label): Completion => ({ label, kind: 'property', arity: 0 }));
  if (!binding || dialect === 'calculator') return algebraic;
  const table: Record<string, OperatorForm[]> = { ...OPERATORS, ...(dialect === 'program' ? ACTIONS : {}) };
  const term = { kind: 'variable', name: object, span: { start: 0, end: 0 }, ...binding } as const;
  const fits = ({ label }: Completion): boolean => table[`.${label}`][0].parameters[0].accepts(term);
  return [...algebraic, ...tabled(table, '.').filter(fits)];
}

function globals(scope: Scope, dialect: Dialect, startsStatement: boolean): Completion[] {
  const names = [...scope]
    .filter(([, { role }]) => role !== 'broken')
    .map(([label, { role, value }]): Completion => {
      return { label, kind: role === 'constant' ? 'constant' : 'variable', detail: describeType(value) };
    });
  if (startsStatement && dialect === 'program') {
    const keywords = Object.entries(KEYWORDS).map(([label, help]): Completion => ({ label, kind: 'keyword', help }));
    return [...names, ...keywords, ...tabled(ACTIONS, '')];
  }
  const builtIn = Object.entries(BUILT_IN_NAMES)
    .filter(([label]) => !scope.has(label) && (dialect !== 'calculator' || label === 'pi' || label === 'I'))
    .map(([label, help]): Completion => ({ label, kind: 'constant', help }));
  const functions = [...FUNCTIONS].map(([label, forms]) => callable(label, forms));
  if (dialect === 'calculator') return [...names, ...builtIn, ...functions];
  const operators = tabled(OPERATORS, '').filter(({ label }) => dialect === 'program' || !label.startsWith('fvm'));
  return [...names, ...builtIn, ...functions, ...operators, { label: 'mesh', kind: 'variable', help: 'The geometry' }];
}

/** What may be typed at `offset`, in place of the text between `from` and there. */
export function complete(
  text: string,
  offset: number,
  names: readonly Name[],
  dialect: Dialect,
): { from: number; options: Completion[] } | undefined {
  const scope = new Map(names.filter(({ from }) => from <= offset).map((binding) => [binding.name, binding]));
  const tokens = tokenize(text.slice(0, offset));
  const last = tokens.at(-1);
  const touching = last?.end === offset ? last : undefined;
  if (touching && touching.kind !== 'name' && touching.kind !== 'symbol') return undefined;
  const from = touching?.kind === 'name' ? touching.start : offset;
  const before = tokens.filter(({ kind, end }) => kind !== 'comment' && end <= from);
  const previous = before.at(-1)?.text ?? ';';
  if (Object.hasOwn(KEYWORDS, previous)) return undefined;
  if (previous === '.') return { from, options: members(before.at(-2)?.text ?? '', scope, dialect) };
  return { from, options: globals(scope, dialect, ';{}'.includes(previous)) };
}

import { checkLimit, LIMITS } from './limits';
import { excerpt } from './mistakes';
import { fail, type Source } from './problem';

/** A state of a Thompson automaton: it consumes a character that `accepts` allows, or nothing. */
interface State {
  readonly accepts?: RegExp;
  readonly next: State[];
}

const ATOM = /^(?:\[\^?\]?(?:\[:\w+:\]|[^\]])*\]|\\.|[^[\\*+?{])/s;
const QUANTIFIER = /^(?:[*+?]|\{(\d+)(,(\d*))?\})/;
const CLASSES: Readonly<Record<string, string>> = {
  '[:alpha:]': 'A-Za-z',
  '[:digit:]': '0-9',
  '[:alnum:]': 'A-Za-z0-9',
  '[:upper:]': 'A-Z',
  '[:lower:]': 'a-z',
  '[:space:]': '\\s',
};

/** Tests a whole name, in at most `size` steps for each character. */
export type Pattern = ((name: string) => boolean) & { readonly size: number };

/** Given what follows a part of the pattern, builds the states of that part. */
type Builder = (next: State) => State;

/**
 * Compiles a quoted keyword to a test of whole names. It takes time in proportion to the name, whatever the pattern,
 * which a backtracking RegExp does not promise.
 */
export function compilePattern(pattern: string, source?: Source): Pattern {
  checkLimit(pattern.length, LIMITS.wordLength, 'characters in this pattern', source);
  const refuse = (): never =>
    fail(
      `"${excerpt(pattern)}" is not a regular expression.`,
      source,
      'Write ".*" for any text, or "(a|b)" for a choice.',
    );
  const flags = pattern.startsWith('(?i)') ? 'is' : 's';
  let rest = pattern.replace(/^\(\?i\)/, '');
  let states = 0;
  const state = (next: State[], accepts?: RegExp): State => {
    checkLimit(++states, LIMITS.patternSize, 'characters and repeats in this pattern', source);
    return { accepts, next };
  };
  const take = (token: RegExp): RegExpExecArray | null => {
    const match = token.exec(rest);
    rest = rest.slice(match?.[0].length ?? 0);
    return match;
  };
  const atom = (): Builder => {
    if (take(/^\((\?:)?/)) {
      const group = choice();
      return take(/^\)/) ? group : refuse();
    }
    if (take(/^[$^]/)) return (next) => state([next]);
    const text = (take(ATOM) ?? refuse())[0].replace(/\[:\w+:\]/g, (name) => CLASSES[name] ?? refuse());
    try {
      const accepts = new RegExp(text, flags);
      return (next) => state([next], accepts);
    } catch {
      return refuse();
    }
  };
  const repeated = (part: Builder): Builder => {
    const [sign, from, comma, to] = take(QUANTIFIER) ?? [];
    if (!sign) return part;
    const least = Number(from ?? sign === '+');
    const isEndless = from ? comma === ',' : sign !== '?';
    const most = Number(to || (from ?? 1));
    return repeated((next) => {
      let first = state([next]);
      if (isEndless) first.next.push(part(first));
      else for (let i = least; i < most; i++) first = state([part(first), next]);
      for (let i = 0; i < least; i++) first = part(first);
      return first;
    });
  };
  const choice = (): Builder => {
    const options: Builder[][] = [[]];
    while (rest && rest[0] !== ')') {
      if (take(/^\|/)) options.push([]);
      else options[options.length - 1].push(repeated(atom()));
    }
    return (next) => state(options.map((parts) => parts.reduceRight((following, part) => part(following), next)));
  };
  const end = state([]);
  const start = choice()(end);
  if (rest) refuse();

  const reachable = (from: State[]): Set<State> => {
    const found = new Set(from);
    for (const { accepts, next } of found) if (!accepts) for (const following of next) found.add(following);
    return found;
  };
  const matches = (name: string): boolean => {
    let live = reachable([start]);
    for (let i = 0; i < name.length && live.size > 0; i++) {
      live = reachable([...live].flatMap(({ accepts, next }) => (accepts?.test(name[i]) ? next : [])));
    }
    return live.has(end);
  };
  return Object.assign(matches, { size: states });
}

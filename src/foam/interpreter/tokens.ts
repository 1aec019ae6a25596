import { formatItems, type Item } from '../items';

/** A mistake at an offset into the code. */
export class CodeError extends Error {
  offset?: number;
}

export interface Token {
  /** A `$name` that stands for one value is a `variable`. */
  readonly kind: 'number' | 'name' | 'string' | 'symbol' | 'variable';
  readonly text: string;
  readonly offset: number;
  readonly item?: Item;
}

const TOKEN = new RegExp(
  [
    /\s+|\/\/.*|\/\*[\s\S]*?(?:\*\/|$)/,
    /(?<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)/,
    /(?<name>[A-Za-z_]\w*(?:::\w+)*)/,
    /(?<string>"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)')/,
    /(?<variable>\$(?:<[\w<>]+>)?(?:\{(?:[^{}]|\{[^{}]*\})*\}|\[[^\]]*\]|(?:[:!]|\.\.?\/|\.)*\w+(?:[./][A-Za-z_]\w*\b(?!\s*\())*))/,
    /(?<symbol><<|&&|\|\||\+\+|--|[-+*/<>=!]=|\S)/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'y',
);

/** Drops the casts of `$<vector>v` and `$[(vector)v]`: a value brings its own type. */
const withoutCast = (macro: string): string =>
  macro.replace(/^\$<[\w<>]+>/, '$').replace(/^\$\[\s*(?:\(\w+\))?(.*)\]$/s, (_, name) => `\${${name}}`);

export function tokenize(code: string, lookUp?: (macro: string) => readonly Item[]): Token[] {
  const tokens: Token[] = [];
  for (let offset = 0; offset < code.length; ) {
    TOKEN.lastIndex = offset;
    const { groups = {}, 0: text } = TOKEN.exec(code) as RegExpExecArray;
    const kind = Object.keys(groups).find((name) => groups[name] !== undefined) as Token['kind'] | undefined;
    if (kind === 'variable' && lookUp) {
      const items = lookUp(withoutCast(text));
      const item = items[items.length - 1];
      if (item?.kind === 'number' || item?.kind === 'list') tokens.push({ kind, text, offset, item });
      else {
        const pasted = items.length === 1 && 'text' in item ? item.text : formatItems(items);
        for (const token of tokenize(pasted)) tokens.push({ ...token, offset });
      }
    } else if (kind)
      tokens.push({ kind, text: kind === 'name' ? text.slice(text.lastIndexOf(':') + 1) : text, offset });
    offset += text.length;
  }
  return tokens;
}

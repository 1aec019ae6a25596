import type { Word } from './syntax';

const PATTERNS = {
  comment: /\/\/[^\n]*|\/\*[\s\S]*?(?:\*\/|$)/y,
  number: /(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?/y,
  name: /[A-Za-z_]\w*(?:::\w*)?/y,
  string: /"[^"\n]*"?/y,
  units: /\[[^\];\n]*\]?/y,
  symbol: /&{1,3}|[=<>+\-*/]=|\S/uy,
} as const;

export interface Token extends Word {
  readonly kind: keyof typeof PATTERNS | 'end';
}

const KINDS = Object.keys(PATTERNS) as (keyof typeof PATTERNS)[];

/** Splits any text into tokens, comments among them. It never fails: the parser judges what it finds. */
export function tokenize(text: string): Token[] {
  const tokens: Token[] = [];
  for (let start = 0; start < text.length; ) {
    let end = start + 1;
    for (const kind of KINDS) {
      const pattern = PATTERNS[kind];
      pattern.lastIndex = start;
      if (!pattern.test(text)) continue;
      end = pattern.lastIndex;
      tokens.push({ kind, start, end, text: text.slice(start, end) });
      break;
    }
    start = end;
  }
  return tokens;
}

import { Marked, type Token, type TokenizerExtension } from 'marked';
import { fail } from '../foam/problem';

export interface MathToken {
  readonly type: 'math';
  readonly raw: string;
  readonly tex: string;
  readonly isDisplay: boolean;
}

/** `$$...$$`, or `$...$` with no space just inside either sign, so that prices are left alone. A stop after it goes with it. */
const MATH = /^\$\$([^$]+)\$\$|^\$([^\s$](?:[^$]*[^\s$])?)\$([.,;:?]?)/;

const math: TokenizerExtension = {
  name: 'math',
  level: 'inline',
  start: (text) => text.indexOf('$'),
  tokenizer(text): MathToken | undefined {
    const [raw, display, inline, stop] = MATH.exec(text) ?? [];
    return raw
      ? { type: 'math', raw, tex: display ?? `${inline}\\text{${stop}}`, isDisplay: display !== undefined }
      : undefined;
  },
};

const markdown = new Marked({ extensions: [math] });

/** The blocks of a text, each with where it starts. */
export function blocksOf(text: string): { readonly token: Token; readonly start: number }[] {
  let end = 0;
  try {
    return markdown.lexer(text).map((token) => {
      const start = Math.max(end, text.indexOf(token.raw, end));
      end = start + token.raw.length;
      return { token, start };
    });
  } catch (error) {
    if (error instanceof RangeError) fail('The lesson nests its lists or quotations too deeply.');
    throw error;
  }
}

/** Where in a dictionary the cursor stands. */
export interface Cursor {
  /** The keywords of the sub-dictionaries around it. */
  readonly path: readonly string[];
  /** The words of the present entry that come before it: none at a keyword. */
  readonly before: readonly string[];
  /** The part of a word that has been typed. */
  readonly typed: string;
}

const TOKEN =
  /\/\/.*|\/\*[\s\S]*?(?:\*\/|$)|#\{[\s\S]*?(?:#\}|$)|#include\w*[ \t].*\n|"(?:\\.|[^"\\])*"?|[{};]|[^\s{};"]+/g;

/** Reads the text before the cursor. Unlike the parser, it puts up with text that is half written. Undefined in a comment. */
export function cursorAfter(text: string): Cursor | undefined {
  const path: string[] = [];
  let before: string[] = [];
  for (const { 0: token, index } of text.matchAll(TOKEN)) {
    const isLast = index + token.length === text.length;
    if (/^(\/[/*]|#\{)/.test(token)) {
      if (isLast) return undefined;
    } else if ('{};'.includes(token)) {
      if (token === '{') path.push(before.at(-1)?.replace(/^["(]+|"$/g, '') ?? '');
      if (token === '}') path.pop();
      before = [];
    } else if (!token.endsWith('\n')) {
      if (isLast) return { path, before, typed: token.replace(/^\(+/, '') };
      before.push(token);
    }
  }
  return { path, before, typed: '' };
}

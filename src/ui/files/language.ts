import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

interface State {
  /** What ends the comment or the block of code that is open. */
  closer: '*/' | '#}' | undefined;
  /** The brackets that are open. */
  brackets: string;
  /** Whether the next word starts an entry. */
  atKeyword: boolean;
}

const NUMBER = /^[-+]?(\d+\.?\d*|\.\d+)([eE][-+]?\d+)?(?![\w.])/;

/** A word takes in balanced brackets, as `div(phi,U)` does. */
function skipWord(stream: StringStream): void {
  let depth = 0;
  for (let next = stream.peek(); next && !/[\s;{}"[\]]/.test(next); next = stream.peek()) {
    if ((next === ')' && depth-- === 0) || stream.match(/^\/[/*]/, false)) return;
    if (next === '(') depth++;
    stream.next();
  }
}

function token(stream: StringStream, state: State): string | null {
  if (!state.closer) {
    if (stream.eatSpace()) return null;
    if (stream.match(/^\/\/.*/)) return 'comment';
    if (stream.match('/*')) state.closer = '*/';
    else if (stream.match('#{')) state.closer = '#}';
  }
  if (state.closer) {
    const style = state.closer === '*/' ? 'comment' : 'string';
    if (stream.skipTo(state.closer) && stream.match(state.closer)) state.closer = undefined;
    else stream.skipToEnd();
    return style;
  }
  const mark = stream.eat(/[(){};\]]/);
  if (mark) {
    if ('({'.includes(mark)) state.brackets += mark;
    if (')}'.includes(mark)) state.brackets = state.brackets.slice(0, -1);
    state.atKeyword = mark !== ')' && !state.brackets.endsWith('(');
    return 'punctuation';
  }
  const isKeyword = state.atKeyword;
  // A directive in place of an entry ends with its line, not with a semicolon.
  if (isKeyword && stream.match(/^#\w+[^{]*$/)) return 'meta';
  state.atKeyword = false;
  if (stream.match(/^"(\\.|[^"\\])*"?/)) return isKeyword ? 'propertyName' : 'string';
  if (stream.match(/^\[[^\]]*\]?/)) return 'unit';
  if (stream.match(/^#\w+/) || stream.match(/^-?\$(\{[^}]*\}|[\w.:!/]*)/)) return 'meta';
  if (stream.match(NUMBER)) return 'number';
  stream.next();
  skipWord(stream);
  return isKeyword ? 'propertyName' : 'atom';
}

export const dictionaryLanguage = StreamLanguage.define<State>({
  name: 'OpenFOAM dictionary',
  startState: () => ({ closer: undefined, brackets: '', atKeyword: true }),
  token,
  indent: ({ brackets }, after, { unit }) => unit * (brackets.length - Number(/^[)}]/.test(after))),
  languageData: {
    commentTokens: { line: '//', block: { open: '/*', close: '*/' } },
    indentOnInput: /^\s*[)}]$/,
  },
});

export const highlighting: Extension = syntaxHighlighting(
  HighlightStyle.define([
    { tag: tags.comment, class: 'code-comment' },
    { tag: tags.atom, class: 'code-word' },
    { tag: tags.number, class: 'code-number' },
    { tag: tags.string, class: 'code-string' },
    { tag: tags.unit, class: 'code-unit' },
    { tag: tags.meta, class: 'code-macro' },
  ]),
);

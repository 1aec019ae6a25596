// The typed language in CodeMirror: colours, completion, help under the pointer, and underlined mistakes.
import { autocompletion, type Completion as Option, snippet } from '@codemirror/autocomplete';
import { linter } from '@codemirror/lint';
import { EditorState, type Extension, StateField } from '@codemirror/state';
import { Decoration, EditorView, hoverTooltip, type Tooltip } from '@codemirror/view';
import type { Analysis } from '../../equation/analysis';
import { type Completion, complete, type Dialect, KEYWORDS } from '../../equation/completion';
import { type Token, tokenize } from '../../equation/lexer';
import { LIMITS } from '../../equation/syntax';
import { describeType } from '../../equation/terms';
import './equation.css';

const STYLES: Partial<Record<Token['kind'], string>> = {
  comment: 'code-comment',
  number: 'code-number',
  string: 'code-string',
  units: 'code-unit',
};

function styleOf({ kind, text }: Token, next: Token | undefined): string | undefined {
  if (kind !== 'name') return STYLES[kind];
  if (Object.hasOwn(KEYWORDS, text) || text === 'solve') return 'equation-keyword';
  if (text.startsWith('fvm::')) return 'code-macro';
  return next?.text === '(' ? 'code-word' : undefined;
}

const colours = EditorView.decorations.compute(['doc'], ({ doc }) => {
  const tokens = tokenize(doc.sliceString(0, LIMITS.characters));
  return Decoration.set(
    tokens.flatMap((token, i) => {
      const style = styleOf(token, tokens[i + 1]);
      return style ? Decoration.mark({ class: style }).range(token.start, token.end) : [];
    }),
  );
});

const toOption = ({ label, kind, detail, help, arity }: Completion): Option => ({
  label,
  type: kind,
  detail,
  info: help,
  boost: kind === 'variable' ? 1 : 0,
  apply: (view, option, from, to) => {
    const hasBrackets = view.state.sliceDoc(to, to + 1) === '(';
    const brackets = arity === undefined || hasBrackets ? '' : arity === 0 ? '()' : '(#{})';
    snippet(label + brackets)(view, option, from, to);
  },
});

/** The type of the smallest expression at a position. */
function typeAt({ terms }: Analysis, position: number): Tooltip | null {
  const [found] = [...terms]
    .filter(([{ start, end }]) => start <= position && position < end)
    .sort(([a], [b]) => a.end - a.start - (b.end - b.start));
  if (!found) return null;
  const [{ start, end }, { value }] = found;
  const dom = document.createElement('div');
  dom.className = 'equation-tooltip';
  dom.textContent = describeType(value);
  return { pos: start, end, above: true, create: () => ({ dom }) };
}

export function equationLanguage(dialect: Dialect, analyse: (text: string) => Analysis): Extension {
  const analysis = StateField.define<Analysis>({
    create: ({ doc }) => analyse(doc.toString()),
    update: (before, { docChanged, newDoc }) => (docChanged ? analyse(newDoc.toString()) : before),
  });
  return [
    analysis,
    colours,
    EditorState.languageData.of(() => [{ commentTokens: { line: '//' } }]),
    hoverTooltip(({ state }, position) => typeAt(state.field(analysis), position)),
    linter(
      ({ state }) =>
        state.field(analysis).diagnostics.map(({ start, end, message, remedy }) => ({
          from: start,
          to: end,
          severity: 'error',
          message: remedy ? `${message} ${remedy}` : message,
        })),
      { delay: 250 },
    ),
    autocompletion({
      icons: false,
      override: [
        ({ state, pos, explicit }) => {
          const text = state.doc.toString();
          const found = complete(text, pos, state.field(analysis).names, dialect);
          if (!found || (found.from === pos && !explicit && text[pos - 1] !== '.')) return null;
          return { from: found.from, options: found.options.map(toOption), validFor: /^[\w:]*$/ };
        },
      ],
    }),
  ];
}

import '../theme/code.css';
import { autocompletion, closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { type Diagnostic, lintGutter, setDiagnostics } from '@codemirror/lint';
import { highlightSelectionMatches, searchKeymap } from '@codemirror/search';
import { Annotation, EditorState, type Extension } from '@codemirror/state';
import { drawSelection, EditorView, highlightActiveLine, keymap, lineNumbers, ViewPlugin } from '@codemirror/view';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import '../equation/equation.css';
import { EQUATIONS_FILE } from '../../equation/caseProgram';
import { applyEdits } from '../../foam/edit';
import type { Problem, Source } from '../../foam/problem';
import { equationLanguage } from '../equation/language';
import { useChecker } from '../equation/useChecker';
import { useProblems } from '../problems/useProblems';
import { editCase, redo, undo, useCase } from '../state/caseStore';
import { useLayout } from '../state/layout';
import { completeIn } from './completion';
import { dictionaryLanguage, highlighting } from './language';
import { changeBetween, offsetInEditor, withLineEndsOf, withPlainLineEnds } from './text';
import { setFileText } from './useDraft';

/** Typing reaches the case after this pause, so that half a number is not solved for. */
const SETTLE_MS = 500;

const fromCase = Annotation.define<boolean>();
const textOf = (file: string): string => useCase.getState().files.get(file) ?? '';

/** Keeps an editor and a file of the case the same. Undo is the case's, so that it covers forms and text alike. */
function linkToCase(file: string): Extension {
  const { opened } = useCase.getState();
  let timer: ReturnType<typeof setTimeout> | undefined;
  const flush = (view: EditorView): void => {
    if (timer === undefined) return;
    clearTimeout(timer);
    timer = undefined;
    if (useCase.getState().opened !== opened) return;
    const text = withLineEndsOf(textOf(file), view.state.doc.toString());
    setFileText(file, text);
  };
  const flushing =
    (then?: () => void) =>
    (view: EditorView): boolean => {
      flush(view);
      then?.();
      return true;
    };
  return [
    keymap.of([
      { key: 'Mod-z', run: flushing(undo) },
      { key: 'Mod-Shift-z', run: flushing(redo) },
      { key: 'Mod-y', run: flushing(redo) },
      { key: 'Mod-s', run: flushing() },
    ]),
    ViewPlugin.define((view) => {
      const onHide = (): void => flush(view);
      addEventListener('beforeunload', onHide);
      const unsubscribe = useCase.subscribe(({ files }, before) => {
        if (files.get(file) === before.files.get(file)) return;
        const changes = changeBetween(view.state.doc.toString(), withPlainLineEnds(textOf(file)));
        if (!changes) return;
        const selection = { anchor: changes.from + changes.insert.length };
        view.dispatch({ changes, selection, scrollIntoView: true, annotations: fromCase.of(true) });
      });
      return {
        update({ docChanged, transactions }) {
          if (!docChanged || transactions.some((transaction) => transaction.annotation(fromCase))) return;
          clearTimeout(timer);
          timer = setTimeout(flush, SETTLE_MS, view);
        },
        destroy() {
          removeEventListener('beforeunload', onHide);
          unsubscribe();
          flush(view);
        },
      };
    }),
    EditorView.domEventObservers({ blur: (_, view) => flush(view) }),
  ];
}

function extensionsFor(file: string, language: Extension): Extension {
  return [
    linkToCase(file),
    lineNumbers(),
    lintGutter(),
    drawSelection(),
    highlightActiveLine(),
    highlightSelectionMatches(),
    bracketMatching(),
    closeBrackets(),
    indentOnInput(),
    indentUnit.of('    '),
    language,
    keymap.of([...closeBracketsKeymap, ...defaultKeymap, ...searchKeymap]),
    EditorView.lineWrapping,
    EditorView.contentAttributes.of({ 'aria-label': file, tabindex: '0' }),
  ];
}

function rangeOf({ file, start, end }: Source, view: EditorView): { from: number; to: number } {
  const at = (offset: number): number => Math.min(offsetInEditor(textOf(file), offset), view.state.doc.length);
  return { from: at(start), to: at(end) };
}

function diagnosticsOf(
  { severity, message, remedy, source, related = [], fix }: Problem,
  file: string,
  view: EditorView,
): Diagnostic[] {
  const actions = fix && [
    { name: fix.label, apply: () => editCase(fix.label, (files) => applyEdits(files, fix.edits)) },
  ];
  return [...(source ? [source] : []), ...related]
    .filter((place) => place.file === file)
    .map((place) => {
      const { from, to } = rangeOf(place, view);
      return {
        from,
        // A problem with a whole sub-dictionary or file underlines its first line.
        to: Math.min(to, view.state.doc.lineAt(from).to),
        severity: severity === 'notice' ? 'info' : severity,
        message: remedy ? `${message}\n${remedy}` : message,
        actions,
      };
    });
}

/** Mount it with `key={file}`. */
export function TextEditor({ file }: { readonly file: string }): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const problems = useProblems();
  const checkEquations = useEffectEvent(useChecker());
  const wanted = useLayout((state) => state.editing);

  useEffect(() => {
    const language =
      file === EQUATIONS_FILE
        ? equationLanguage('program', checkEquations)
        : [dictionaryLanguage, highlighting, autocompletion({ override: [completeIn(file)], icons: false })];
    const state = EditorState.create({ doc: textOf(file), extensions: extensionsFor(file, language) });
    const editor = new EditorView({ state, parent: parent.current ?? undefined });
    view.current = editor;
    return () => editor.destroy();
  }, [file]);

  useEffect(() => {
    const editor = view.current;
    // The typed language underlines its own mistakes.
    if (file === EQUATIONS_FILE) return;
    editor?.dispatch(
      setDiagnostics(
        editor.state,
        problems.flatMap((problem) => diagnosticsOf(problem, file, editor)),
      ),
    );
  }, [problems, file]);

  useEffect(() => {
    const editor = view.current;
    if (!editor || wanted?.source?.file !== file) return;
    const { from, to } = rangeOf(wanted.source, editor);
    const head = Math.min(to, editor.state.doc.lineAt(from).to);
    editor.dispatch({ selection: { anchor: from, head }, effects: EditorView.scrollIntoView(from, { y: 'center' }) });
    editor.focus();
    useLayout.setState({ editing: { file } });
  }, [wanted, file]);

  return <div ref={parent} className="code-editor" />;
}
